// What a checkpoint holds: the case as run, its mesh files, the record so far, and every `state` and `kept` array.
import { InputError } from '../errors';
import { damagedCheckpoint, packCheckpoint, unpackCheckpoint } from '../formats/checkpoint';
import type { Arena } from '../kernels/arena';
import type { View } from '../kernels/layout';
import type { Prepared } from './prepare';
import type { History, Run } from './run';
import type { Clock } from './stepper';

interface Header {
  case: Prepared['asRun'];
  /** `time.end` in t₀, whatever the case's units. */
  end: number;
  /** The lattice's time step, which sets the units of its arrays. */
  fixedStep?: number;
  warnings: string[];
  clock: Clock;
  history: History;
}

const FILE = 'file:';
const ARRAY = 'array:';

const bytesOf = (view: View) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

export function saveCheckpoint(plan: Prepared, run: Run, arena: Arena): Uint8Array {
  const { clock, history } = run;
  return packCheckpoint<Header>({
    header: {
      case: plan.asRun,
      end: plan.spec.time.end,
      fixedStep: plan.flow.fixedStep,
      warnings: plan.warnings,
      clock,
      history,
    },
    sections: new Map([
      ...Object.entries(plan.files).map(([name, bytes]) => [FILE + name, bytes] as const),
      ...[...arena.withRole('state', 'kept')].map(([path, view]) => [ARRAY + path, bytesOf(view)] as const),
    ]),
  });
}

export interface Checkpoint {
  case: Prepared['asRun'];
  files: Record<string, Uint8Array>;
  /** Carries over to the new plan what the case as run does not say. */
  amend(plan: Prepared): void;
  load(run: Run, arena: Arena): void;
}

/** `end`, if given, replaces `time.end`. */
export function openCheckpoint(bytes: Uint8Array, end?: number): Checkpoint {
  const { header, sections } = unpackCheckpoint<Header>(bytes);
  const { history, clock } = header;
  if (end !== undefined && end < history.time) {
    const message = `time.end is ${end}, but the checkpoint is already at t = ${history.time}. Give an end at or after that.`;
    throw new InputError('invalid-value', 'time.end', message);
  }
  const files = [...sections].filter(([name]) => name.startsWith(FILE));
  return {
    case: header.case,
    files: Object.fromEntries(files.map(([name, file]) => [name.slice(FILE.length), file])),
    amend(plan) {
      if (plan.flow.fixedStep !== header.fixedStep) throw damagedCheckpoint('its time step does not fit its case');
      plan.warnings = header.warnings;
      plan.spec.time.end = end ?? header.end;
      if (plan.scales && end !== undefined && end !== header.end) plan.asRun.time.end = end * plan.scales.time;
    },
    load(run, arena) {
      for (const [path, view] of arena.withRole('state', 'kept')) {
        const saved = sections.get(ARRAY + path);
        if (saved?.length !== view.byteLength) throw damagedCheckpoint(`its array ${path} does not fit its case`);
        bytesOf(view).set(saved);
      }
      run.resume(history, clock);
    },
  };
}

import { join } from 'node:path';
import { InputError, TanktreadError } from '../../errors';
import { resolveMeshes } from '../case-file';
import { complain, EXIT } from '../exit';
import { runCase } from '../runner';
import { failure, isPending, readSweep, runFolder, writeOutcome, type Outcome } from '../study/sweep-folder';
import { note } from '../terminal';

/** A sweep has many runs, so each keeps less than a run on its own does. */
const FRAMES = { surfaces: 10, fields: 0 };

interface TaskFlags {
  threads?: number;
  pooled?: boolean;
}

/** Runs or resumes cases of a sweep, and records how each ended. */
export async function task(
  folder: string,
  indices: number[],
  { threads = 1, pooled }: TaskFlags,
  interrupt: AbortSignal,
) {
  const sweep = readSweep(folder);
  const stray = indices.find((index) => index >= sweep.cases.length);
  if (stray !== undefined) {
    const range = `Its cases are 0 to ${sweep.cases.length - 1}`;
    throw new InputError('unknown-case', folder, `The sweep in ${folder} has no case ${stray}. ${range}.`);
  }
  const signal = pooled ? whileParentListens(interrupt) : interrupt;

  for (const index of indices.filter((index) => isPending(folder, sweep, index))) {
    if (signal.aborted) return EXIT.stopped;
    const out = join(folder, runFolder(index));
    let outcome: Outcome;
    try {
      const options = { ...sweep.options, out, resume: true, quiet: true, frames: FRAMES, threads, signal };
      const result = await runCase(resolveMeshes(sweep.cases[index], folder), options);
      const { status, steps, seconds, samples, summary, warnings, scales, error } = result;
      if (status === 'stopped') return EXIT.stopped;
      outcome = { status, steps, seconds, sample: samples.at(-1), summary, warnings, scales, error };
    } catch (error) {
      // The outcome is then for the other process to record.
      if (error instanceof TanktreadError && error.code === 'folder-busy') throw error;
      if (!(error instanceof TanktreadError)) complain(error);
      outcome = failure(error);
    }
    writeOutcome(folder, sweep, index, outcome);
    note(`Case ${index} ${outcome.status}. ${outcome.error?.message ?? ''}`.trim());
  }
  return EXIT.finished;
}

/** In a sweep's pool, a task also stops when its parent closes the channel or dies. */
function whileParentListens(interrupt: AbortSignal): AbortSignal {
  const controller = new AbortController();
  const stop = () => controller.abort();
  if (interrupt.aborted || !process.connected) stop();
  interrupt.addEventListener('abort', stop);
  process.once('disconnect', stop);
  process.channel?.unref();
  return controller.signal;
}

// The calls of `tanktread/worker`, for any way of starting a worker.
import type { Case } from '../case/schema';
import type { SICase } from '../case/si-schema';
import { InputError, TanktreadError } from '../errors';
import type { Options, RestoreOptions, Simulation } from '../simulation/types';
import { Connection, type Spawn } from './connection';

/** A simulation in a worker: the methods of `Simulation`, all async. */
export type WorkerSimulation = {
  [Name in keyof Simulation]: (...args: Parameters<Simulation[Name]>) => Promise<Awaited<ReturnType<Simulation[Name]>>>;
};

export interface WorkerApi {
  /** `createSimulation` in a worker of its own. */
  createWorkerSimulation(spec: Case | SICase, options?: Options): Promise<WorkerSimulation>;
  /** `restoreSimulation` in a worker of its own. */
  restoreWorkerSimulation(checkpoint: Uint8Array, options?: RestoreOptions): Promise<WorkerSimulation>;
}

export function bindWorkerApi(spawn: Spawn): WorkerApi {
  return {
    createWorkerSimulation: (spec, options) => start(spawn, 'createSimulation', spec, options),
    restoreWorkerSimulation: (checkpoint, options) => start(spawn, 'restoreSimulation', checkpoint, options),
  };
}

async function start(spawn: Spawn, method: string, input: unknown, options: Options = {}): Promise<WorkerSimulation> {
  const { onSample, ...rest } = options;
  if (onSample !== undefined && typeof onSample !== 'function') {
    throw new InputError(
      'invalid-value',
      'onSample',
      `onSample is ${String(onSample)}. Give a function, or leave it out.`,
    );
  }
  const connection = new Connection(spawn, onSample);
  const dispose = () =>
    connection.close(new TanktreadError('disposed', 'This simulation has been disposed of. Create a new one.'));
  try {
    const names = (await connection.open(method, [input, rest])) as string[];
    const methods = names.map((name) => [name, (...args: unknown[]) => connection.call(name, args)]);
    return { ...Object.fromEntries(methods), dispose };
  } catch (error) {
    await dispose();
    throw error;
  }
}

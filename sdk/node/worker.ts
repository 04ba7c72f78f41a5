// `tanktread/worker` in Node.
import { bindWorkerApi } from '../worker/api';
import { spawnWorker } from './spawn';

/** The text of program.ts with all that it imports, put here by the build. */
declare const NODE_PROGRAM: string;

export const { createWorkerSimulation, restoreWorkerSimulation } = bindWorkerApi((onDeath) =>
  spawnWorker(NODE_PROGRAM, onDeath),
);
export * from '../errors';
export type { WorkerSimulation } from '../worker/api';

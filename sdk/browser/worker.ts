// `tanktread/worker` in a browser.
import { bindWorkerApi } from '../worker/api';
import { spawnWorker } from './spawn';

/** The text of program.ts with all that it imports, put here by the build. */
declare const BROWSER_PROGRAM: string;

export const { createWorkerSimulation, restoreWorkerSimulation } = bindWorkerApi((onDeath) =>
  spawnWorker(BROWSER_PROGRAM, onDeath),
);
export * from '../errors';
export type { WorkerSimulation } from '../worker/api';

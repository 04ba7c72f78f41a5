import type { MessagePort } from 'node:worker_threads';
import { Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import type { WorkerThread } from '../worker/connection';

/** Node's workers and ports are event emitters. Listeners last as long as the thread. */
export function endpointOf(port: Worker | MessagePort): Endpoint {
  return {
    postMessage: (message, transfers) => port.postMessage(message, transfers as ArrayBuffer[]),
    addEventListener: (_, listener) => port.on('message', (data) => (listener as (event: object) => void)({ data })),
    removeEventListener() {},
  };
}

export function spawnWorker(source: string, onDeath: (reason: string) => void): WorkerThread {
  // No execArgv: the parent's loaders and preloads have no business in the worker.
  const worker = new Worker(source, { eval: true, execArgv: [], name: 'tanktread' });
  worker.on('error', (error) => onDeath(`it stopped on "${error.message}"`));
  worker.on('exit', (code) => onDeath(`it exited with code ${code}`));
  return {
    endpoint: endpointOf(worker),
    hold: (busy) => (busy ? worker.ref() : worker.unref()),
    async terminate() {
      worker.ref();
      await worker.terminate();
    },
  };
}

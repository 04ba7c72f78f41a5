import type { Host } from '../kernels/host';
import { spawnWorker } from './spawn';

const BOOT = `
onmessage = ({ data }) => teammate.serve(data, () => postMessage('ready'));
onmessageerror = () => { throw new Error('Memory cannot be shared.'); };`;

export const browserHost: Host = {
  // Only a cross-origin-isolated page may share memory between threads.
  cores: () => (globalThis.crossOriginIsolated ? navigator.hardwareConcurrency || 1 : 1),

  startTeammate: (source, message) =>
    new Promise((resolve, reject) => {
      const fail = (reason: unknown) => thread.terminate().then(() => reject(reason));
      const thread = spawnWorker(source + BOOT, fail);
      thread.endpoint.addEventListener('message', () => resolve(thread));
      try {
        thread.endpoint.postMessage(message);
      } catch (error) {
        void fail(error);
      }
    }),

  // A message, because timers are held back: to 4 ms when nested, and to a second or more in a hidden tab.
  pause: () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(null);
    }),
};

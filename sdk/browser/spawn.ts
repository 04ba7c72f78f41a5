import type { WorkerThread } from '../worker/connection';

/** A worker that starts from text leaves no file for a bundler to find, and shares its page's isolation. */
export function spawnWorker(source: string, onDeath: (reason: string) => void): WorkerThread {
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(url, { name: 'tanktread' });
  worker.addEventListener('error', (event) => {
    // The caller is told, so the console need not be.
    event.preventDefault();
    onDeath(
      event.message
        ? `it stopped on "${event.message}"`
        : 'the browser refused to start it (a Content-Security-Policy must allow "worker-src blob:")',
    );
  });
  worker.addEventListener('messageerror', () => onDeath('its answer could not be read, probably for lack of memory'));
  return {
    endpoint: worker,
    async terminate() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}

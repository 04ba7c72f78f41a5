// The whole program of a team thread. assembly/build.js bundles it into a string, so bundlers have no worker to find.
import { EPOCH, Job, SLEEPERS, SPINS, type Entry } from './job';

export interface Enlistment {
  modules: WebAssembly.Module[];
  memory: WebAssembly.Memory;
  /** The exports to call, in the order in which jobs number them. */
  names: string[];
  buffer: ArrayBufferLike;
  thread: number;
  threads: number;
}

export function serve({ modules, memory, names, buffer, thread, threads }: Enlistment, ready: () => void): never {
  const instances = modules.map((module) => new WebAssembly.Instance(module, { env: { memory } }).exports);
  const exported: Record<string, Entry> = Object.assign({}, ...instances);
  const entries = names.map((name) => exported[name]);
  const job = new Job(buffer, entries, thread, threads);
  const { words } = job;
  ready();
  for (let seen = 0; ;) {
    for (let spin = 0; spin < SPINS && Atomics.load(words, EPOCH) === seen; spin++);
    while (Atomics.load(words, EPOCH) === seen) {
      Atomics.add(words, SLEEPERS, 1);
      Atomics.wait(words, EPOCH, seen);
      Atomics.sub(words, SLEEPERS, 1);
    }
    seen = Atomics.load(words, EPOCH);
    job.work(seen);
  }
}

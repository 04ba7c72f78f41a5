// One writer to a folder at a time, on any file system, with nothing to clean up after a kill.
//
// Each writer makes an empty file named after itself, and only then looks for others. So of two that overlap, at least
// one sees the other, and it backs off.
import { existsSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../errors';
import { list, makeFolder, onDisk, remove } from './disk';

const ATTEMPTS = 8;
const HEARTBEAT_MILLISECONDS = 10_000;
/** A process on another machine cannot be asked; it counts as dead once its file is this old. */
const SILENCE_MILLISECONDS = 180_000;

const HOST = encodeURIComponent(hostname());
const LOCK = /^\.lock-(\d+)-(\d+)-(.*)$/;

/** When a process started, which tells it from a later one with its number; '0' if unknown, undefined if it is dead. */
function birth(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch {
    try {
      process.kill(pid, 0);
      return '0';
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'EPERM' ? '0' : undefined;
    }
  }
}

/** The writer that a lock file stands for, if it is still at work. */
function holder(folder: string, name: string): string | undefined {
  const [, pid, born, host] = LOCK.exec(name)!;
  const touched = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const alive =
    host === HOST ? [born, '0'].includes(birth(Number(pid)) ?? '') : Date.now() - touched < SILENCE_MILLISECONDS;
  return alive ? `process ${pid} on ${host}` : undefined;
}

/** Makes the folder if need be, and does `work` as its only writer. */
export async function withLock<T>(folder: string, work: () => Promise<T> | T): Promise<T> {
  makeFolder(folder);
  const own = `.lock-${process.pid}-${birth(process.pid)}-${HOST}`;
  const path = join(folder, own);
  const busy = (who: string) =>
    new InputError(
      'folder-busy',
      folder,
      `${folder} is being written by ${who}. Wait for it, or choose another --out.`,
    );
  if (existsSync(path) && birth(process.pid) !== '0') throw busy('this process');

  for (let attempt = 1; ; attempt++) {
    onDisk('write to', folder, () => writeFileSync(path, ''));
    const others = list(folder).filter((name) => name !== own && LOCK.test(name));
    const rival = others.map((name) => holder(folder, name)).find(Boolean);
    if (!rival) {
      for (const name of others) if (!holder(folder, name)) remove(join(folder, name));
      break;
    }
    remove(path);
    if (attempt === ATTEMPTS) throw busy(rival);
    await sleep(20 + 100 * Math.random());
  }

  const beat = () => utimes(path, new Date(), new Date(), () => {});
  const heartbeat = setInterval(beat, HEARTBEAT_MILLISECONDS).unref();
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(path, { force: true });
  }
}

// Runs the command line as users do: in a process of its own, in a folder of its own.
import { spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { onTestFinished } from 'vitest';

/** A bundle starts several times faster than the sources do. It lies inside the package, to find the examples. */
export const BIN = resolve(`test/cli/build/${process.env.VITEST_POOL_ID}/main.mjs`);
buildSync({
  entryPoints: ['sdk/cli/main.ts'],
  outfile: BIN,
  bundle: true,
  format: 'esm',
  platform: 'node',
  banner: { js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);" },
});

/** A 2D capsule that runs in a few milliseconds. */
export const TINY = {
  dimensions: 2,
  domain: { size: 6, cells: 24 },
  bodies: [{ capillary: 0.1 }],
  time: { end: 1, sampleEvery: 0.1 },
};

export async function until(condition) {
  for (const began = Date.now(); !condition(); await sleep(2)) {
    if (Date.now() - began > 60_000) throw new Error(`Never happened: ${condition}`);
  }
}

/** A new folder with `spec` in case.json. It is removed, and its processes are killed, when the test ends. */
export function desk(spec = TINY) {
  const root = mkdtempSync(join(tmpdir(), 'tanktread-'));
  const started = [];
  onTestFinished(async () => {
    for (const { child } of started) child.kill('SIGKILL');
    await Promise.all(started.map(({ ended }) => ended));
    rmSync(root, { recursive: true, force: true, maxRetries: 10 });
  });
  const path = (name) => join(root, name);
  const read = (name) => readFileSync(path(name), 'utf8');
  const write = (name, contents) => writeFileSync(path(name), contents);
  write('case.json', JSON.stringify(spec));

  function exec(command, args) {
    const child = spawn(command, args, { cwd: root, stdio: ['ignore', 'pipe', 'pipe'] });
    const output = { stdout: '', stderr: '' };
    for (const name in output) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    const ended = new Promise((done, fail) =>
      child.once('error', fail).once('close', (code) => done({ code, ...output })),
    );
    started.push({ child, ended });
    return { child, ended };
  }
  /** The words of `line`, then `more` as they are. */
  const start = (line, ...more) => exec(process.execPath, [BIN, ...line.split(' ').filter(Boolean), ...more]);

  /** The contents of every file under a folder, by name. */
  const files = (folder) =>
    Object.fromEntries(
      readdirSync(path(folder), { recursive: true })
        .filter((name) => statSync(join(root, folder, name)).isFile())
        .map((name) => [name, readFileSync(join(root, folder, name), 'latin1')]),
    );
  return { path, read, write, files, exec, start, cli: (line, ...more) => start(line, ...more).ended };
}

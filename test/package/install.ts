// Installs the package as a user would, in a folder outside the checkout.
import { execFile } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { inject } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');

/** Without what `npm run` and vitest add, which would point npm at the checkout and make builds test builds. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV|VITEST)/.test(name),
  ),
);

/** Resolves to the standard output, and rejects with both outputs. */
export async function run(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env, timeout: 480_000, maxBuffer: 2 ** 26 }).catch(
    (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
  );
  return stdout;
}

/** A new folder with only `source` installed; by default, the tarball of pack.ts. */
export async function install(source = inject('tarball')) {
  const folder = mkdtempSync(join(inject('scratch'), 'user-'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  return folder;
}

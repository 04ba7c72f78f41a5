// The global set-up of the package and browser tests: builds and packs once.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function pack({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), 'tanktread-'));
  execFileSync('npm', ['pack', '--silent', '--pack-destination', scratch]);
  provide('tarball', join(scratch, readdirSync(scratch)[0]));
  provide('scratch', scratch);
  return () => rmSync(scratch, { recursive: true, force: true });
}

// Compiles each assembly/<subject>/index.ts to a WebAssembly module, and embeds the modules and the source of a team
// thread in sdk/kernels/generated/, so that the SDK fetches no file at run time.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

process.chdir(join(dirname(fileURLToPath(import.meta.url)), '..'));

// The modules share one memory, so each keeps its static data (the tables of Math.exp and the like) in its own page.
const PAGE = 65536;

/** A file and all that it imports. */
function sourcesOf(file, found = new Map()) {
  if (found.has(file)) return found;
  const text = readFileSync(file, 'utf8');
  found.set(file, text);
  for (const [, path] of text.matchAll(/from '(\.[^']*)'/g)) sourcesOf(`${join(dirname(file), path)}.ts`, found);
  return found;
}

async function compile(subject, page) {
  const entry = join('assembly', subject, 'index.ts');
  const inputs = [page, readFileSync('asconfig.json', 'utf8'), ...sourcesOf(entry).values()];
  const output = join(
    'build',
    `${subject}-${createHash('sha256').update(inputs.join()).digest('hex').slice(0, 16)}.wasm`,
  );
  if (!existsSync(output)) {
    const { default: asc } = await import('assemblyscript/asc');
    const { error } = await asc.main([entry, '--outFile', output, '--memoryBase', `${page * PAGE + 64}`], {
      stderr: process.stderr,
    });
    if (error) process.exit(1);
  }
  return readFileSync(output).toString('base64');
}

const subjects = readdirSync('assembly').filter((name) => existsSync(join('assembly', name, 'index.ts')));
const modules = [];
for (const [page, subject] of subjects.sort().entries()) modules.push(await compile(subject, page));

const teammate = buildSync({
  entryPoints: ['sdk/kernels/teammate.ts'],
  bundle: true,
  minify: true,
  format: 'iife',
  globalName: 'teammate',
  write: false,
}).outputFiles[0].text;

mkdirSync('sdk/kernels/generated', { recursive: true });
writeFileSync(
  'sdk/kernels/generated/embedded.ts',
  `// Written by assembly/build.js.
export const MODULES: string[] = ${JSON.stringify(modules)};
export const TEAMMATE_SOURCE: string = ${JSON.stringify(teammate)};
`,
);

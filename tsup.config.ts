import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';
import { bundleProgram } from './sdk/node/bundle';

/** The entries that are bound to a host. Node's and the browser's have the same types. */
const hosted = (host: string, prefix = `${host}/`) =>
  Object.fromEntries(
    ['index', 'worker', 'kernels', 'interface'].map((name) => [prefix + name, `sdk/${host}/${name}.ts`]),
  );

const library = { ...hosted('node'), ...hosted('browser') };
const types = hosted('browser', '');

const common: Options = {
  platform: 'neutral',
  target: 'es2022',
  external: [/^node:/],
  removeNodeProtocol: false,
  // Hundreds of small files, which take longer to load than a small case takes to run.
  noExternal: ['zod', 'yaml'],
  // Entries share chunks, so that an error's class is the same whichever entry threw it.
  splitting: true,
  sourcemap: true,
  silent: true,
  define: {
    NODE_PROGRAM: JSON.stringify(bundleProgram('node')),
    BROWSER_PROGRAM: JSON.stringify(bundleProgram('browser')),
  },
};

/** The libraries that are copied into dist/, and the packages that hold their licences. */
const BUNDLED = { '@assemblyscript/loader': 'assemblyscript', comlink: 'comlink', yaml: 'yaml', zod: 'zod' };

function writeNotices(path: string): void {
  const notices = Object.entries(BUNDLED).map(([name, folder]) => {
    const files = ['NOTICE', 'LICENSE'].map((file) => `node_modules/${folder}/${file}`).filter(existsSync);
    return [`===== ${name} =====`, ...files.map((file) => readFileSync(file, 'utf8'))].join('\n\n');
  });
  writeFileSync(path, notices.join('\n\n'));
}

// Here, because the three builds run side by side and would clean up after each other.
rmSync('dist', { recursive: true, force: true });

export default defineConfig([
  {
    ...common,
    format: 'esm',
    entry: { ...library, cli: 'sdk/cli/main.ts' },
    onSuccess: async () => writeNotices('dist/THIRD-PARTY.txt'),
  },
  // `treeshake` has rollup turn the chunks into CommonJS; without it, tsup's converter also rewrites `?.` into closures.
  { ...common, format: 'cjs', entry: library, treeshake: true },
  // `npm run typecheck` does the checking, which would double the time of every install.
  {
    ...common,
    format: ['esm', 'cjs'],
    entry: types,
    dts: { only: true, compilerOptions: { noCheck: true, types: [] } },
  },
]);

// For the build: a simulation's worker starts from text, so that users' bundlers have no file to find.
import { buildSync } from 'esbuild';

/** sdk/PLATFORM/program.ts with all that it imports, as one classic script. */
export function bundleProgram(platform: 'node' | 'browser'): string {
  return buildSync({
    entryPoints: [`sdk/${platform}/program.ts`],
    bundle: true,
    minify: true,
    platform,
    format: platform === 'node' ? 'cjs' : 'iife',
    mainFields: ['module', 'main'],
    target: 'es2022',
    legalComments: 'none',
    write: false,
  }).outputFiles[0].text;
}

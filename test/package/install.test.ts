import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { install, ROOT, run } from './install';

const SPEC = '{ "domain": { "size": 4, "cells": 16 }, "bodies": [{ "capillary": 0.05 }], "time": { "end": 0.2 } }';

const TYPED = `
import { InputError, simulate, type Case, type Result } from 'tanktread';
import { createWorkerSimulation, type WorkerSimulation } from 'tanktread/worker';
export type Entries = [typeof import('tanktread/kernels'), typeof import('tanktread/interface')];

/** Fails to compile if the types have decayed to any. */
const typed = <T,>(value: 0 extends 1 & T ? never : T) => value;
const spec: Case = ${SPEC};
async function main() {
  const result: Result = await simulate(typed(spec));
  const simulation: WorkerSimulation = await createWorkerSimulation(spec);
  const positions: Float64Array = typed((await simulation.surface(0)).positions);
  typed(spec.bodies[0].capillary);
  console.log(JSON.stringify(positions.length > 0 && InputError.name && result));
}
main();`;

// A git install builds the last commit, so it does not see uncommitted changes.
describe.each([
  ['npm pack', undefined],
  ['git', `git+${pathToFileURL(ROOT)}`],
])('installed from %s', (_, source) => {
  let folder;
  let expected;

  async function runScript(name, text, ...flags) {
    writeFileSync(join(folder, name), text);
    return run(folder, 'node', ...flags, name);
  }

  beforeAll(async () => {
    folder = await install(source);
    writeFileSync(join(folder, 'case.json'), SPEC);
    expected = JSON.parse(await run(folder, 'npx', '--no', 'tanktread', 'run', 'case.json', '--json'));
  });

  test('npx tanktread run deforms a capsule', () => {
    expect(expected.status).toBe('finished');
    expect(expected.samples.at(-1).bodies[0].deformation).toBeGreaterThan(0.05);
  });

  // None of these scripts disposes of anything: each must end by itself.
  describe.each([
    ['mjs', (names, entry) => `import { ${names} } from '${entry}';`],
    ['cjs', (names, entry) => `const { ${names} } = require('${entry}');`],
  ])('a .%s script', (extension, load) => {
    test('runs a capsule', async () => {
      const script = `${load('simulate', 'tanktread')}
        simulate(${SPEC}, { threads: 2 }).then((result) => console.log(JSON.stringify(result)));`;
      expect(JSON.parse(await runScript(`run.${extension}`, script)).samples).toEqual(expected.samples);
    });

    test('runs one in a worker', async () => {
      const script = `${load('createWorkerSimulation', 'tanktread/worker')}
        createWorkerSimulation(${SPEC}, { threads: 2 }).then(async (simulation) => {
          await simulation.advanceTo(0.2);
          console.log(JSON.stringify(await simulation.result()));
        });`;
      const result = JSON.parse(await runScript(`worker.${extension}`, script));
      expect(result).toMatchObject({ threads: 2, samples: expected.samples });
    });

    test("catches every entry's errors by the classes of the main one", async () => {
      const script = `${load('InputError', 'tanktread')}
        ${load('createWorkerSimulation', 'tanktread/worker')}
        ${load('recordKernels', 'tanktread/kernels')}
        for (const open of [createWorkerSimulation, recordKernels]) {
          open({ ...${SPEC}, time: { end: -1 } }).catch((error) => console.log(error instanceof InputError, error.key));
        }`;
      expect(await runScript(`errors.${extension}`, script)).toBe('true time.end\n'.repeat(2));
    });
  });

  test.each([
    ['nodenext', 'nodenext', 'mts', 'mjs'],
    ['nodenext', 'nodenext', 'cts', 'cjs'],
    ['bundler', 'esnext', 'ts', 'js'],
  ])('TypeScript with %s resolution and %s modules compiles a .%s file', async (resolution, module, from, to) => {
    writeFileSync(join(folder, `typed.${from}`), TYPED);
    const flags = ['--strict', '--target', 'es2022', '--module', module, '--moduleResolution', resolution];
    await run(folder, 'node', join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, `typed.${from}`);
    expect(JSON.parse(await run(folder, 'node', `typed.${to}`)).samples).toEqual(expected.samples);
  });
});

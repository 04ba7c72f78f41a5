import { expect, test, vi } from 'vitest';
import { KernelMismatchError } from '../../sdk/errors';
import { arenaBytes } from '../../sdk/kernels/arena';
import { checkedKernels } from '../../sdk/kernels/checked';
import { kernelNames, referenceKernels } from '../../sdk/kernels/kernels';
import { f64, real, u8 } from '../../sdk/kernels/layout';
import { loadModules } from '../../sdk/kernels/loader';
import { openWorkspace } from '../../sdk/kernels/workspace';
import { nodeHost } from '../../sdk/node/host';
import { vectors } from '../../sdk/numerics/vectors';
import { fillRandom, seeded, withWorkspace } from '../support/workspace';

test('every kernel has a twin, and every twin a kernel', async () => {
  const { entries } = await loadModules(arenaBytes(undefined, 1), false);
  const compiled = new Set([...entries.keys()].map((name) => name.replace(/_f(32|64)$/, '')));
  expect([...compiled].sort()).toEqual(kernelNames().sort());
});

test('the checked backend names the first kernel that disagrees', () => {
  const reference = referenceKernels();
  const faulty = {
    ...reference,
    combine(items, length, out, ...rest) {
      reference.combine(items, length, out, ...rest);
      out[2] *= 1 + 1e-7;
    },
  };
  const kernels = checkedKernels(faulty, () => false);
  const x = Float64Array.of(1, 2, 3);
  kernels.blockDots(1, 3, new Float64Array(1), x, x);
  expect(() => kernels.combine(1, 3, x, 1, x, 1, x)).toThrow(KernelMismatchError);
  expect(() => kernels.combine(1, 3, x, 1, x, 1, x)).toThrow(/combine.*index 2/);
});

test('a sum is the same to the bit on any number of threads, call after call', async () => {
  const n = 300_007;
  const sums = (threads) =>
    withWorkspace(
      { x: real('f32', n), y: real('f32', n), algebra: vectors(n) },
      ({ x, y, algebra }) => {
        fillRandom(x, seeded(1));
        return Array.from({ length: 200 }, () => (algebra.combine(n, y, 0.9, y, 0.1, x), algebra.dot(n, x, y)));
      },
      { backend: 'wasm', threads },
    );
  const alone = await sums(1);
  expect(await sums(2)).toEqual(alone);
  expect(await sums(5)).toEqual(alone);
});

test('kernels reach arrays above 2 GiB', () =>
  withWorkspace(
    { low: u8(2 ** 31), x: f64(50_000), algebra: vectors(50_000) },
    ({ x, algebra }) => {
      expect(x.byteOffset).toBeGreaterThan(2 ** 31);
      expect(algebra.dot(x.length, x.fill(2), x)).toBe(200_000);
    },
    { threads: 2 },
  ));

test('where threads cannot start, the caller does all the work', async () => {
  const host = { ...nodeHost, startTeammate: () => Promise.reject(new Error('refused')) };
  const { parts, threads, assembled } = await openWorkspace(
    { x: f64(9000), algebra: vectors(9000) },
    { host, backend: 'wasm', threads: 3 },
  );
  await assembled();
  expect(threads()).toBe(1);
  expect(parts.algebra.dot(9000, parts.x.fill(1), parts.x)).toBe(9000);
});

test('a kernel that traps is an error, not a hang', () =>
  withWorkspace(
    { x: f64(10) },
    ({ x }, kernels) => expect(() => kernels.combine(1e5, 1e8, x, 1, x, 1, x)).toThrow(WebAssembly.RuntimeError),
    { backend: 'wasm', threads: 2 },
  ));

test('a call in the background is whole once it is finished, and so is a longer one that began beside it', () => {
  const n = 1_000_003;
  return withWorkspace(
    { x: f64(3 * n), y: f64(n), z: f64(3 * n), algebra: vectors(3 * n) },
    ({ x, y, z, algebra }, { background }) => {
      x.fill(1);
      for (let round = 1; round <= 40; round++) {
        background.next();
        algebra.combine(n, y, 1, y, 1, x);
        algebra.combine(3 * n, z, 1, z, 1, x);
        expect(algebra.dot(3 * n, z, z)).toBe(round ** 2 * 3 * n);
        background.finish();
        expect(algebra.dot(n, x, y)).toBe(round * n);
      }
    },
    { backend: 'wasm', threads: 3 },
  );
});

test('a lazy team starts no thread for short calls, and starts each once for long ones', async () => {
  const n = 2_000_000;
  const startTeammate = vi.fn(nodeHost.startTeammate);
  const { parts, close } = await openWorkspace(
    { x: f64(n), algebra: vectors(n) },
    { host: { ...nodeHost, startTeammate }, backend: 'wasm', threads: 3, lazy: true },
  );
  const { x, algebra } = parts;
  x.fill(1);
  for (let call = 0; call < 50; call++) expect(algebra.dot(9000, x, x)).toBe(9000);
  expect(startTeammate).not.toHaveBeenCalled();
  for (let call = 0; call < 300; call++) expect(algebra.dot(n, x, x)).toBe(n);
  expect(startTeammate).toHaveBeenCalledTimes(2);
  await close();
});

// Every kernel beside its reference twin, on calls recorded from real runs.
import Benchmark from 'benchmark';
import type { Case } from '../../sdk/case/schema';
import { kernelNames } from '../../sdk/kernels/kernels';
import { nodeHost } from '../../sdk/node/host';
import { recordKernels, type RecordedCall } from '../../sdk/simulation/record';
import { atLeast, markdownTable, report, shown, type Study } from '../harness';

export const title = 'Kernels';

const time = { end: 20 };
const domain = { size: 6, cells: 48 };
const rich = { capillary: 0.2, bending: 0.01, viscosityRatio: 3, shearViscosity: 2 };
const drop = { kind: 'drop', capillary: 0.2, shearViscosity: 2 } as const;

/** Between them these call every kernel that a run can use. */
const WORKLOADS: Case[] = [
  { domain, time, flow: { engine: 'lbm' }, bodies: [{ capillary: 0.2 }] },
  { domain, time, bodies: [{ capillary: 0.2 }] },
  { domain, time, flow: { reynolds: 1 }, bodies: [rich] },
  { domain, time, flow: { engine: 'multigrid' }, bodies: [rich] },
  { domain, time, flow: { engine: 'lbm' }, bodies: [drop] },
  { domain, time, field: { capillary: 0.1 }, bodies: [{ ...drop, conductivityRatio: 3 }] },
  {
    domain,
    time,
    field: { mason: 3 },
    bodies: [{ kind: 'vesicle', reducedVolume: 0.93, capillary: 10, viscosityRatio: 2, capacitance: 1e-4 }],
  },
  { dimensions: 2, time, flow: { engine: 'multigrid' }, bodies: [rich] },
  { dimensions: 2, time, bodies: [{ ...drop, maxwell: {} }] },
  { dimensions: 2, time, field: { capillary: 0.1 }, bodies: [{ ...rich, conductivityRatio: 3 }] },
];

/** Microseconds per call. Each timed stretch starts from the recorded arguments. */
function microseconds(call: RecordedCall, side: 'wasm' | 'reference'): number {
  call.reset();
  // The engine optimises a function only once it has run for a while.
  for (const start = performance.now(); performance.now() - start < 50;) call[side]();
  const timing = new Benchmark(call[side], {
    onStart: call.reset,
    onCycle: call.reset,
    minTime: 0.01,
    maxTime: 0.05,
    minSamples: 3,
  }).run();
  return 1e6 * Math.min(...timing.stats.sample);
}

export const studies: Study[] = [
  {
    name: 'kernels',
    description:
      'Each kernel and its plain TypeScript twin on one thread, timed with Benchmark.js on the largest call recorded ' +
      'from a run at 48³ or 256² cells in f32, after a check that the two agree. A twin is written to be read, and ' +
      'many use a plainer method, so the large ratios are not the gain from SIMD alone. The smallest belong to ' +
      'kernels such as `recallMembrane` that take a microsecond and only copy a few values per marker.',
    async run() {
      const timings = new Map<string, { wasm: number; reference: number }>();
      for (const workload of WORKLOADS) {
        const recording = await recordKernels(workload, {}, nodeHost);
        for (const call of recording.calls.filter(({ name }) => !timings.has(name))) {
          call.check();
          timings.set(call.name, { wasm: microseconds(call, 'wasm'), reference: microseconds(call, 'reference') });
        }
        await recording.dispose();
      }
      const rows = [...timings].map(([name, { wasm, reference }]) => ({
        name,
        wasm,
        reference,
        gain: reference / wasm,
      }));
      const gains = rows.map((row) => row.gain).sort((a, b) => a - b);
      const unused = kernelNames().filter((name) => !timings.has(name));
      const round = (value: number) => shown(Number(value.toPrecision(3)));
      const table = markdownTable(
        ['Kernel', 'wasm, µs', 'Reference, µs', 'Speed-up'],
        rows.map((row) => [`\`${row.name}\``, round(row.wasm), round(row.reference), round(row.gain)]),
      );
      return {
        figures: [atLeast('smallest speed-up', gains[0], 2), report('median speed-up', gains[gains.length >> 1])],
        notes:
          table +
          (unused.length > 0 ? `\n\nNot called in these runs: ${unused.map((name) => `\`${name}\``).join(', ')}.` : ''),
      };
    },
  },
];

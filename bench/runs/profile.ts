// Where the time of five whole runs goes, and how near each main kernel comes to what the machine can do.
import type { Case } from '../../sdk/case/schema';
import { mapKernels, type Kernel, type Kernels } from '../../sdk/kernels/kernels';
import { nodeHost } from '../../sdk/node/host';
import { prepare } from '../../sdk/simulation/prepare';
import { openSimulation } from '../../sdk/simulation/simulation';
import { atLeast, atMost, leastInTurn, markdownTable, report, timeStretch, type Figure, type Study } from '../harness';
import { arithmeticCounter, arithmeticLimit, bandwidthLimit } from '../limits';

export const title = 'Where the time goes';

/** Kernels below this share of a run are left out of its table. */
const MAIN_SHARE = 0.04;

const ROUNDS = 8;

const skalak = {
  domain: { size: 2 * Math.PI, cells: 120 },
  bodies: [{ law: 'skalak', capillary: 0.3, subdivisions: 4 }],
} satisfies Partial<Case>;

/** Each is profiled from `from` to `to`, on its own sample times. */
const RUNS: { name: string; summary: string; limit?: string; spec: Case; from: number; to: number }[] = [
  {
    name: 'lbm',
    summary: 'A Skalak capsule at 120³ cells on `lbm`',
    spec: { ...skalak, flow: { engine: 'lbm', reynolds: 0.15 }, time: { end: 4.17 } },
    from: 0.004,
    to: 0.03,
  },
  {
    name: 'direct',
    summary: 'The same capsule on `direct`',
    limit:
      'A step is so short, and sampled so often, that the measures and the copy for a retry count; both run on one thread.',
    spec: { ...skalak, time: { end: 4.17 } },
    from: 0.834,
    to: 4.17,
  },
  {
    name: 'red-cell',
    summary: 'A red cell with bending and viscosity ratio 4, at 128³ cells in a box of 12.8',
    spec: {
      domain: { size: 12.8, cells: 128 },
      bodies: [
        {
          shape: 'biconcave',
          law: 'skalak',
          dilation: 5,
          capillary: 0.75,
          bending: 0.015,
          viscosityRatio: 4,
          tilt: 45,
        },
      ],
      time: { end: 30 },
    },
    from: 0.6,
    to: 3,
  },
  {
    name: 'drop-in-field',
    summary: 'A drop in shear and a field, at 96³ cells',
    limit:
      'The field is some sixty short calls a step. A tenth of their time is serial, and each moves its data between the cores.',
    spec: {
      domain: { cells: 96 },
      bodies: [{ kind: 'drop', capillary: 0.2, conductivityRatio: 10 }],
      field: { capillary: 0.1 },
      time: { end: 10 },
    },
    from: 0.5,
    to: 3,
  },
  {
    name: 'vesicle',
    summary: 'A vesicle in shear, at 64³ cells in a box of 6.4',
    limit: 'Growing the band and numbering the markers are serial, and the fits wait on memory.',
    spec: {
      domain: { size: 6.4 },
      bodies: [{ kind: 'vesicle', reducedVolume: 0.95, capillary: 10, tilt: 45 }],
      time: { end: 10 },
    },
    from: 0.3,
    to: 1.3,
  },
];

interface Account {
  seconds: number;
  calls: number;
  /** Of the calls that were counted. */
  counted: { calls: number; instructions: number };
}

/** Times every kernel call of a stretch on one thread, then counts the arithmetic of the next step's calls. */
async function profile(spec: Case, from: number, to: number) {
  const plan = await prepare(spec, { threads: 1 }, nodeHost);
  const count = arithmeticCounter(plan.bytes);
  const accounts = new Map<string, Account>();
  let phase: 'warming' | 'timing' | 'counting' = 'warming';
  const instrument = (kernels: Kernels) =>
    mapKernels((name) => {
      const account: Account = { seconds: 0, calls: 0, counted: { calls: 0, instructions: 0 } };
      accounts.set(name, account);
      return (items, ...rest) => {
        if (phase === 'counting') {
          account.counted.calls++;
          account.counted.instructions += count(name, items, rest);
        }
        const start = performance.now();
        (kernels[name] as Kernel)(items, ...rest);
        if (phase !== 'timing') return;
        account.seconds += (performance.now() - start) / 1000;
        account.calls++;
      };
    });
  const simulation = await openSimulation(plan, nodeHost, { instrument });
  await simulation.advanceTo(from);
  const before = simulation.result().steps;
  phase = 'timing';
  const start = performance.now();
  await simulation.advanceTo(to);
  const seconds = (performance.now() - start) / 1000;
  const steps = simulation.result().steps - before;
  phase = 'counting';
  await simulation.advanceTo(to + (to - from) / steps);
  await simulation.dispose();
  return { accounts: [...accounts].sort(([, a], [, b]) => b.seconds - a.seconds), seconds, steps, plan };
}

const percent = (share: number) => `${(100 * share).toFixed(0)}%`;

export const studies: Study[] = RUNS.map(({ name, summary, limit, spec, from, to }) => ({
  name: `profile-${name}`,
  description:
    `${summary}, from t = ${from} to ${to}. The profile is of one thread, with sampling included. A kernel's arithmetic is ` +
    'counted by running it with a tally, and set against a loop of nothing but vector additions and multiplications. ' +
    `One and two threads take turns, for the best of ${ROUNDS} rounds.`,
  async run() {
    const { accounts, seconds, steps, plan } = await profile(spec, from, to);
    const peak = arithmeticLimit();
    const inKernels = accounts.reduce((sum, [, account]) => sum + account.seconds, 0);
    const [one, two] = await leastInTurn(
      ROUNDS,
      [1, 2].map((threads) => async () => (await timeStretch(spec, from, to, { threads })).seconds),
    );
    const figures: Figure[] = [
      report('milliseconds a step, two threads', (1000 * two) / steps),
      atLeast('two threads over one', one / two, 1.7),
      atMost('per cent of the time in JavaScript', 100 * (1 - inKernels / seconds), 5),
      report('limit of arithmetic, 10⁹ vector instructions a second', peak / 1e9),
    ];
    if (plan.flow.fixedStep) {
      // The one kernel whose data do not fit in the caches: it reads and writes 19 populations a cell.
      const traffic = (2 * 19 * 4 * plan.problem.grid.cells * steps) / accounts[0][1].seconds;
      const bandwidth = await bandwidthLimit();
      figures.push(
        report(
          `\`${accounts[0][0]}\`, share of the memory bandwidth`,
          `${percent(traffic / bandwidth)} of ${(bandwidth / 1e9).toFixed(0)} GB/s`,
        ),
      );
    }
    const rows = accounts
      .filter(([, account]) => account.seconds > MAIN_SHARE * seconds)
      .map(([kernel, { seconds: own, calls, counted }]) => [
        `\`${kernel}\``,
        percent(own / seconds),
        counted.calls ? percent(((counted.instructions / counted.calls) * calls) / own / peak) : '',
      ]);
    return {
      figures,
      notes: [markdownTable(['Kernel', 'Share of the run', 'Share of the limit of arithmetic'], rows), limit]
        .filter(Boolean)
        .join('\n\n'),
    };
  },
}));

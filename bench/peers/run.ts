// npm run bench:peers [-- NAME...] [-- --write]
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { fluidRate, ROUNDS } from '../fluid';
import { atLeast, leastInTurn, report, type Figure, type Study } from '../harness';
import * as lbm from '../runs/lbm';
import { runStudies, writePage } from '../suite';
import { hasPalabos, palabosRate } from './palabos';

/** The least multiple of Palabos's rate, and the aim. */
type Targets = [precision: 'f32' | 'f64', least?: number, aim?: number][];

const TURNS = 3;

function againstPalabos(dimensions: 2 | 3, cells: number, targets: Targets): Study {
  return {
    name: `palabos-${dimensions}d`,
    description:
      `The ${dimensions === 2 ? 'D2Q9' : 'D3Q19'} MRT step with ${cells} cells along each edge, against Palabos's ` +
      '`GuoExternalForceMRTdynamics` in f64 (`-O3 -march=native`, periodic, statistics off) on as many cores. Ours has ' +
      'moving walls, and is timed as it runs far from a body and with a force on every row. Rates are in millions of ' +
      `lattice updates a second, the best of ${TURNS * ROUNDS} rounds, in ${TURNS} turns each.`,
    async run() {
      const figures: Figure[] = [];
      for (const threads of [1, 2]) {
        const cores = threads === 1 ? 'one core' : 'two cores';
        const runs = targets.flatMap((target) => [false, true].map((forced) => ({ target, forced })));
        const times = await leastInTurn(TURNS, [
          async () => 1 / palabosRate(dimensions, cells, threads),
          ...runs.map(
            ({ target: [precision], forced }) =>
              async () =>
                1 / (await fluidRate({ dimensions, cells, precision, threads, forced })),
          ),
        ]);
        const [peer, ...rates] = times.map((time) => 1 / time);
        figures.push(report(`${cores}: Palabos`, peer));
        runs.forEach(({ target: [precision, least, aim], forced }, n) => {
          const label = `${cores}: ${precision}${forced ? ', every row forced' : ''}`;
          const ratio = `${label}, over Palabos`;
          const figure = least ? atLeast(ratio, rates[n] / peer, least) : report(ratio, rates[n] / peer);
          figures.push(
            report(label, rates[n]),
            aim ? { ...figure, expected: `${figure.expected}; aim: ${aim}` } : figure,
          );
        });
      }
      return { figures };
    },
  };
}

if (!hasPalabos()) {
  console.error('Palabos is not installed. On Debian: apt-get install libplb-dev libopenmpi-dev openmpi-bin');
  process.exit(2);
}

// prettier-ignore
const palabos = {
  title: 'Palabos',
  studies: [againstPalabos(3, 100, [['f64', 5, 8], ['f32', 10, 16]]), againstPalabos(2, 320, [['f64', 5], ['f32']])],
};
const words = process.argv.slice(2);
const folder = words.includes('--write') ? fileURLToPath(new URL('../../docs/peers', import.meta.url)) : undefined;

await runStudies(
  folder ? [palabos] : [palabos, lbm],
  words.filter((word) => word !== '--write'),
  folder,
);

if (folder) {
  const introduction = `# Against Palabos

\`npm run bench:peers -- --write\` writes this page. It needs Debian's libplb-dev, libopenmpi-dev and openmpi-bin. Measured
on an ${cpus()[0].model.trim()}, with Node ${process.versions.node}. The coupled step is in [performance.md](performance.md).`;
  writePage([palabos], folder, introduction);
}

// Builds the driver in palabos.cpp, which nothing else compiles, and runs it.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ROUNDS } from '../fluid';

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

const HEADERS = '/usr/include/palabos';
const FLAGS = [
  ...['-O3', '-march=native', '-w', '-std=c++11', `-I${HEADERS}`, '-I/usr/include/eigen3'],
  ...['-DCOARSE_GRID_PROCESSORS_3D_HH', '-DPLB_MPI_PARALLEL', '-DPLB_USE_POSIX'],
];

/** Lattice updates in one round. */
const UPDATES = 1e7;

export const hasPalabos = () => existsSync(HEADERS);

function driver(dimensions: number): string {
  const [source, binary] = [path('palabos.cpp'), path(`../../build/palabos-${dimensions}d`)];
  if (existsSync(binary) && statSync(binary).mtimeMs > statSync(source).mtimeMs) return binary;
  console.error(`Compiling the Palabos driver for ${dimensions}D, which takes a minute or so.`);
  mkdirSync(path('../../build'), { recursive: true });
  const words = [...FLAGS, `-DDIMENSIONS=${dimensions}`, source, '-o', binary, '-lplb', '-ltinyxml'];
  execFileSync('mpicxx', words, { stdio: 'inherit' });
  return binary;
}

/** Millions of lattice updates a second in the fastest round, in f64, with one MPI process a core. */
export function palabosRate(dimensions: number, cells: number, cores: number): number {
  const steps = Math.ceil(UPDATES / cells ** dimensions);
  const launch = ['--allow-run-as-root', '--oversubscribe', '-np', `${cores}`, driver(dimensions)];
  const output = execFileSync('mpirun', [...launch, `${cells}`, `${steps}`, `${ROUNDS}`], { encoding: 'utf8' });
  return Number(output) / 1e6;
}

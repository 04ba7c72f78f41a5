// A Slurm job array for a sweep.
import { shellWord } from '../terminal';

/** Slurm's default MaxArraySize allows no more. Beyond it, a task runs several cases. */
const MAX_TASKS = 1000;
/** Node itself, and the copies of the state that a checkpoint and the field files need. */
const memoryMegabytes = (bytes: number) => Math.ceil(400 + (3 * bytes) / 2 ** 20);

export interface Job {
  /** The words that start tanktread. */
  command: string[];
  /** Absolute. */
  folder: string;
  cases: number[];
  threads: number;
  /** What the largest case plans for. */
  bytes: number;
}

/** Paths appear only as quoted words of the last command: #SBATCH lines and comments have no safe quoting. */
export function slurmScript({ command, folder, cases, threads, bytes }: Job): string {
  const tasks = Array.from({ length: Math.min(cases.length, MAX_TASKS) }, (_, task) =>
    cases.filter((_, i) => i % MAX_TASKS === task).join(' '),
  );
  return `#!/bin/bash
#SBATCH --job-name=tanktread
#SBATCH --array=0-${tasks.length - 1}
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=${threads}
#SBATCH --mem=${memoryMegabytes(bytes)}M
#SBATCH --output=tanktread-%A.log
#SBATCH --open-mode=append
#
# Give sbatch your partition, account and time limit. A case that is cancelled or runs out of time saves a checkpoint.
# Submit the script again to go on: finished cases are skipped.
set -eu
cases=(${tasks.map(shellWord).join(' ')})
exec ${[...command, 'task', folder].map(shellWord).join(' ')} \\
  \${cases[$SLURM_ARRAY_TASK_ID]} --threads "\${SLURM_CPUS_PER_TASK:-${threads}}"
`;
}

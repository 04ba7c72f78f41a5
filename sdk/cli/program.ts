// The commands and their flags. Each command's code is loaded only when it is called.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { complain, EXIT, interruptible } from './exit';
import { packageVersion } from './package';

const wholeNumber = (least: number) => (text: string) => {
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
};

function seconds(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds above 0.');
}

function path(text: string): string {
  if (text !== '') return text;
  throw new InvalidArgumentError('Give a path.');
}

const repeated = (text: string, earlier: string[] = []) => [...earlier, text];

const FLAGS = {
  set: () =>
    new Option('--set <key=value>', 'change a key of the case, as in bodies.0.capillary=0.1').argParser(repeated),
  json: () => new Option('--json', 'print JSON, and nothing else, on standard output'),
  threads: () => new Option('--threads <n>', 'threads for one run').argParser(wholeNumber(1)),
  backend: () => new Option('--backend <name>', 'the kernels to use').choices(['wasm', 'reference', 'checked']),
  out: () => new Option('--out <dir>', 'the folder to write to').argParser(path),
  resume: () => new Option('--resume', 'go on with what is in the folder; time.end may be later than before'),
  overwrite: () => new Option('--overwrite', 'replace what an earlier call wrote').conflicts('resume'),
  surfacesEvery: () =>
    new Option('--surfaces-every <n>', 'samples between surface files; 0 for none').argParser(wholeNumber(0)),
  fieldsEvery: () =>
    new Option('--fields-every <n>', 'samples between field files; 0 for none').argParser(wholeNumber(0)),
  checkpointEvery: () => new Option('--checkpoint-every <seconds>', 'time between checkpoints').argParser(seconds),
};
const RUN_FLAGS = Object.keys(FLAGS) as (keyof typeof FLAGS)[];
const CASE_FILE = 'a case file, in YAML or JSON';

/** Runs a command line and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  let code: number = EXIT.finished;
  const program = new Command('tanktread')
    .description('Capsules, drops, vesicles and red blood cells in shear flow and electric fields.')
    .version(packageVersion())
    .showHelpAfterError('(add --help for the usage)')
    .addHelpText('after', '\nExit codes: 0 finished, 2 bad input, 3 diverged, 130 interrupted, 1 anything else.')
    .exitOverride();
  const command = (name: string, description: string, flags: (keyof typeof FLAGS)[]) =>
    flags.reduce((made, flag) => made.addOption(FLAGS[flag]()), program.command(name).description(description));
  const quick = async (work: () => Promise<number>) => {
    code = await work();
  };
  const lasting = (work: (signal: AbortSignal) => Promise<number>) => quick(() => interruptible(work));

  command('run', 'run a case', RUN_FLAGS)
    .argument('<case>', CASE_FILE)
    .action((file, flags) => lasting(async (signal) => (await import('./commands/run')).run(file, flags, signal)));

  command('plan', 'show the grid, steps and memory of a case, and run nothing', ['set', 'json', 'threads'])
    .argument('<case>', CASE_FILE)
    .action((file, flags) => quick(async () => (await import('./commands/plan')).showPlan(file, flags)));

  command('init', 'write a case file to start from', ['overwrite'])
    .argument('[example]', 'the example to copy', 'capsule')
    .option('--out <file>', 'the file to write (default: the name of the example)', path)
    .option('--list', 'list the examples')
    .action((example, flags) => quick(async () => (await import('./commands/init')).init(example, flags)));

  command('sweep', 'run a grid of cases, and draw the phase diagram of their motions', RUN_FLAGS)
    .argument('<case>', CASE_FILE)
    .requiredOption('--vary <key=a,b,c>', 'a key and its values; give one for each axis of the grid', repeated)
    .addOption(
      new Option('--jobs <n>', 'cases at once (default: as many as the cores allow)').argParser(wholeNumber(1)),
    )
    .addOption(new Option('--slurm', 'write a Slurm job array, and run nothing').conflicts('jobs'))
    .action((file, flags) => lasting(async (signal) => (await import('./commands/sweep')).sweep(file, flags, signal)));

  command('task', "run some of a sweep's cases, as a job on a cluster does", ['threads'])
    .argument('<dir>', "the sweep's folder")
    .argument('<cases...>', 'their numbers', (text, earlier: number[] = []) => [...earlier, wholeNumber(0)(text)])
    .addOption(new Option('--pooled').hideHelp())
    .action((folder, cases, flags) =>
      lasting(async (signal) => (await import('./commands/task')).task(folder, cases, flags, signal)),
    );

  command('collect', "merge a sweep's results, and list what is missing", ['json'])
    .argument('<dir>', "the sweep's folder")
    .action((folder, flags) => quick(async () => (await import('./commands/collect')).collect(folder, flags)));

  command('converge', 'run three resolutions, and extrapolate the deformation and the angle', RUN_FLAGS)
    .argument('<case>', CASE_FILE)
    .option('--cells <a,b,c>', 'the three values of domain.cells', (text) => text.split(',').map(wholeNumber(8)))
    .action((file, flags) =>
      lasting(async (signal) => (await import('./commands/converge')).showConvergence(file, flags, signal)),
    );

  try {
    await program.parseAsync(args, { from: 'user' });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.finished : EXIT.refused;
    return complain(error);
  }
}

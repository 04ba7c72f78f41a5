import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../errors';
import { meshFiles, readCase } from '../case-file';
import { EXIT } from '../exit';
import { list, readIfThere, writeWhole } from '../folder/disk';
import { packagePath } from '../package';
import { say, shellWord, table } from '../terminal';

const EXAMPLES = packagePath('examples', 'cases');
const SCHEMA_LINE = /^# yaml-language-server:.*\r?\n/m;

const exampleText = (name: string) => readFileSync(join(EXAMPLES, `${name}.yaml`), 'utf8').replace(SCHEMA_LINE, '');

interface InitFlags {
  out?: string;
  list?: boolean;
  overwrite?: boolean;
}

export async function init(example: string, flags: InitFlags): Promise<number> {
  const names = list(EXAMPLES).flatMap((file) => (file.endsWith('.yaml') ? [basename(file, '.yaml')] : []));
  if (flags.list) {
    say(...table(names.map((name) => [name, firstSentence(exampleText(name))])));
    return EXIT.finished;
  }
  const name = example.replace(/\.yaml$/, '');
  if (!names.includes(name)) {
    throw new InputError(
      'unknown-example',
      example,
      `There is no example ${example}. Choose from ${names.join(', ')}.`,
    );
  }
  const target = flags.out ?? `${name}.yaml`;
  if (extname(target).toLowerCase() === '.json') {
    throw new InputError('bad-option', '--out', `The examples are YAML, which ${target} cannot hold. Name it .yaml.`);
  }

  const folder = dirname(target);
  const copies = new Map([[target, Buffer.from(schemaLine(folder) + exampleText(name))]]);
  for (const path of meshFiles(await readCase(join(EXAMPLES, `${name}.yaml`)))) {
    const bytes = readFileSync(join(EXAMPLES, path));
    if (!readIfThere(join(folder, path))?.equals(bytes)) copies.set(join(folder, path), bytes);
  }
  const taken = [...copies.keys()].find(
    (path) => existsSync(dirname(path)) && lstatSync(path, { throwIfNoEntry: false }),
  );
  if (taken && !flags.overwrite) {
    const advice = 'Add --overwrite to replace it, or choose another place with --out FILE';
    throw new InputError('file-exists', taken, `${taken} already exists. ${advice}.`);
  }
  for (const [path, bytes] of copies) writeWhole(path, bytes);
  say(`Wrote ${[...copies.keys()].join(' and ')}. Next:`, `  npx tanktread run ${shellWord(target)}`);
  return EXIT.finished;
}

function firstSentence(text: string): string {
  const comment = (/^(#.*\r?\n)+/.exec(text)?.[0] ?? '').replace(/\s*^#\s*/gm, ' ').trim();
  return /^.*?[.:](?=\s|$)/.exec(comment)?.[0].slice(0, -1) ?? comment;
}

/** Points editors at the schema: by a relative path if the package is installed in this project, so that it can move. */
function schemaLine(folder: string): string {
  const schema = packagePath('docs', 'case.schema.json');
  const fromHere = relative('.', schema);
  const inside = !fromHere.startsWith('..') && !isAbsolute(fromHere);
  const place = inside ? encodeURI(relative(resolve(folder), schema).split(sep).join('/')) : pathToFileURL(schema).href;
  return `# yaml-language-server: $schema=${place}\n`;
}

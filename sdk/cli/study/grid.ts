// The grid of cases that --vary describes.
import type { Case } from '../../case/schema';
import { InputError } from '../../errors';
import { parseValue } from '../../formats/case';
import { splitSetting, withKey } from '../settings';

export interface Axis {
  key: string;
  values: unknown[];
}

const MAX_CASES = 10_000;

/** Splits at the commas that are outside brackets and quotes, so that a value can be a list or a map. */
function splitValues(text: string): string[] {
  const values = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/(?<=^|[\s,[{])(?:"[^"]*"|'[^']*')|[^]/g)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (token === ',' && depth === 0) values.push('');
    else values[values.length - 1] += token;
  }
  return values.map((value) => value.trim());
}

export function parseAxes(settings: string[]): Axis[] {
  const axes: Axis[] = [];
  for (const setting of settings) {
    const [key, text] = splitSetting(setting, '--vary', 'bodies.0.capillary=0.1,0.2,0.4');
    const refuse = (why: string) => new InputError('bad-setting', key, `--vary ${setting} ${why}.`);
    if (axes.some((axis) => axis.key === key)) throw refuse('repeats a key. Give all of its values in one --vary');
    const texts = splitValues(text);
    if (texts.includes('')) throw refuse('has an empty value. Remove the extra comma');
    const values = texts.map((value) => parseValue(value, key));
    const distinct = new Set(values.map((value) => JSON.stringify(value)));
    if (distinct.size < values.length) throw refuse('has a value twice. Commas part the values; decimals take a point');
    axes.push({ key, values });
  }
  if (countCases(axes) > MAX_CASES) {
    const why = `makes ${countCases(axes)} cases, and the limit is ${MAX_CASES}`;
    throw new InputError('too-large', '--vary', `--vary ${why}. Split the sweep into several.`);
  }
  return axes;
}

const countCases = (axes: Axis[]) => axes.reduce((count, { values }) => count * values.length, 1);

/** The values of each case, the last axis running fastest. */
export function gridPoints(axes: Axis[]): unknown[][] {
  return axes.reduce<unknown[][]>((points, { values }) => points.flatMap((p) => values.map((v) => [...p, v])), [[]]);
}

export function caseAt(base: Case, axes: Axis[], point: unknown[]): Case {
  return axes.reduce((spec, { key }, axis) => withKey(spec, key, point[axis]), base);
}

export const label = (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value));

export const describePoint = (axes: Axis[], point: unknown[]) =>
  axes.map(({ key }, axis) => `${key}=${label(point[axis])}`).join(' ');

// A case in SI to its dimensionless groups, and the groups' defaults and errors back to SI.
import { InputError } from '../errors';
import type { Scales } from '../simulation/types';
import { check, show } from './check';
import type { Case } from './schema';
import { conversionsOf, refuseClashes, scalesOf, type Conversion } from './si-conversions';
import { siSchema, type SICase } from './si-schema';
import { inBaseUnits, type Quantity } from './si-units';

export type { SICase };

type Tree = Record<string, unknown>;

export const isSI = (spec: unknown): boolean => (spec as Tree | null | undefined)?.units !== undefined;

/** Checks the SI keys. The groups still need the checks of any dimensionless case: see `inSITerms`. */
export function fromSI(input: unknown): { groups: Case; scales: Scales } {
  const spec = checkKeys(input);
  refuseClashes(spec);
  const groups = copy(spec);
  for (const conversion of conversionsOf(spec)) {
    const { key, group, unit, needs } = conversion;
    const value = take(groups, key);
    if (value === undefined) continue;
    if (Number.isNaN(unit)) {
      const [missing, way] = needs?.startsWith('fluid') && !spec.field ? ['field', 'Add one'] : [needs, 'Give it'];
      const message = `${key} is ${show(value)}, which needs ${missing}, and that is missing. ${way}, or remove ${key}.`;
      throw missing === 'field'
        ? new InputError('ignored-key', key, message)
        : new InputError('missing-key', missing!, message);
    }
    put(groups, group, toGroup(value, conversion));
  }
  spec.bodies.forEach((body, b) => {
    take(groups, `bodies.${b}.radius`);
    if (body.shearModulus !== undefined) put(groups, `bodies.${b}.modulus`, 'Gs');
  });
  delete groups.units;
  delete groups.fluid;
  // Rounded like any other group, so that the case as run can state it in seconds.
  const { time } = groups as Case;
  time.sampleEvery ??= round(time.end / 100);
  return { groups: groups as Case, scales: scalesOf(spec) };
}

/**
 * The case in SI as run: the user's values as typed, and the defaults of `resolved` in base SI. A default that would
 * not convert back to the same bits is left out, to be chosen the same way again.
 */
export function withDefaults(spec: SICase, resolved: Case): SICase {
  const filled: Tree = { units: 'SI', fluid: copy(spec.fluid), ...copy(resolved) };
  for (const conversion of conversionsOf(spec)) {
    const group = take(filled, conversion.group);
    const given = get(spec, conversion.key);
    const same = (value: unknown) => String(toGroup(value, conversion)) === String(group);
    // A number that differs from the user's is a new end time. A list may be a box rounded to whole cells.
    const kept = given !== undefined && (typeof group !== 'number' || same(given));
    // A stiffness that the user left out stays out, as it could change t₀.
    if (kept) put(filled, conversion.key, structuredClone(given));
    else if (group !== undefined && conversion.power === 1) {
      const exact = each(group, (x) => (x as number) * conversion.unit);
      const value = [each(exact, (x) => round(x as number)), exact].find(same) ?? (given && exact);
      if (value !== undefined) put(filled, conversion.key, value);
    }
  }
  take(filled, 'field.capillary');
  filled.bodies = spec.bodies.map(({ radius }, b) => {
    take(filled, `bodies.${b}.modulus`);
    return { radius, ...(get(filled, `bodies.${b}`) as Tree) };
  });
  return filled as SICase;
}

/** Restates an error that was raised on the groups of `spec`, so that it names the keys that the user typed. */
export function inSITerms(error: InputError, spec: SICase): InputError {
  const conversions = conversionsOf(spec);
  const aliases: Record<string, string> = { modulus: 'capillary', 'field.capillary': 'field.mason' };
  const group = error.key.replace(/(?<=^bodies\.\d+\.)modulus$|^field\.capillary$/, (key) => aliases[key]);
  const culprit = conversions.find((conversion) => `${group}.`.startsWith(`${conversion.group}.`));
  const body = /^bodies\.\d+\./.exec(group)?.[0] ?? 'bodies.0.';
  const legend = conversions
    .filter(({ key, group }) => key !== group && (group.startsWith(body) || !group.startsWith('bodies.')))
    .filter((conversion) => new RegExp(`\\b${lastOf(conversion.group)}\\b`).test(error.message))
    .map(({ key, group }) => ` In SI, ${lastOf(group)} is set by ${key}.`)
    .join('');
  if (!culprit) return legend ? new InputError(error.code, error.key, error.message + legend) : error;
  const { length, time } = scalesOf(spec);
  const given = get(spec, culprit.key);
  const units = `lengths in a = ${Number(length.toPrecision(4))} m and times in t₀ = ${Number(time.toPrecision(4))} s`;
  const start = `${culprit.key} is ${given === undefined ? 'not given' : show(given)}. With ${units}: `;
  return new InputError(error.code, culprit.key, start + error.message + legend);
}

/** What to give in place of a group. */
const INSTEAD = new Map([
  ['flow.reynolds', 'fluid.density'],
  ['field.capillary', 'field.strength'],
  ['field.mason', 'field.strength'],
  ['capillary', 'elasticModulus or shearModulus (a drop: surfaceTension; a vesicle: bendingModulus)'],
  ['modulus', 'elasticModulus or shearModulus'],
  ['bending', 'bendingModulus'],
  ['viscosityRatio', 'viscosity'],
  ['conductivityRatio', 'conductivity'],
  ['permittivityRatio', 'permittivity'],
]);

function checkKeys(input: unknown): SICase {
  try {
    return check(siSchema, input);
  } catch (error) {
    const instead = error instanceof InputError && INSTEAD.get(error.key.replace(/^bodies\.\d+\./, ''));
    if (!instead) throw error;
    const message = `${error.key} belongs to a dimensionless case. With units: SI, give ${instead} in its place.`;
    throw new InputError(error.code, error.key, message);
  }
}

/** Fourteen digits, so that 6 mPa s over 1.2 mPa s is 5, and equal values in unlike units give a ratio of 1. */
const round = (x: number) => Number(x.toPrecision(14));

/** Maps a quantity or a list of them. Words such as auto pass through. */
function each(value: unknown, map: (quantity: Quantity) => number): unknown {
  if (Array.isArray(value)) return value.map(map);
  return typeof value === 'string' && /^[a-z]+$/.test(value) ? value : map(value as Quantity);
}

const toGroup = (value: unknown, { unit, power }: Conversion) =>
  each(value, (quantity) => round((inBaseUnits(quantity) / unit) ** power));

/** Unlike structuredClone, this parts the objects that YAML aliases share. */
const copy = (tree: object) => JSON.parse(JSON.stringify(tree)) as Tree;

const lastOf = (key: string) => key.slice(key.lastIndexOf('.') + 1);
const get = (tree: unknown, key: string) => key.split('.').reduce((part, name) => (part as Tree)?.[name], tree);
const parentOf = (tree: Tree, key: string) => get(tree, key.slice(0, key.lastIndexOf('.'))) as Tree | undefined;

function take(tree: Tree, key: string) {
  const value = get(tree, key);
  delete parentOf(tree, key)?.[lastOf(key)];
  return value;
}

function put(tree: Tree, key: string, value: unknown) {
  parentOf(tree, key)![lastOf(key)] = value;
}

// Quantities such as "1.2 mPa s", to numbers in base SI.

export type Quantity = number | string;

/** Powers of the metre, kilogram, second and ampere. */
type Dimension = readonly number[];

/** A unit is factor · 10^decade of its base units. The decade is kept apart so that "4 um" is exactly 4e-6. */
interface Unit {
  dimension: Dimension;
  decade: number;
  factor: number;
}

const unit = (dimension: Dimension, decade = 0, factor = 1): Unit => ({ dimension, decade, factor });

const PREFIXED = new Map([
  ['m', unit([1, 0, 0, 0])],
  ['g', unit([0, 1, 0, 0], -3)],
  ['s', unit([0, 0, 1, 0])],
  ['Hz', unit([0, 0, -1, 0])],
  ['L', unit([3, 0, 0, 0], -3)],
  ['l', unit([3, 0, 0, 0], -3)],
  ['N', unit([1, 1, -2, 0])],
  ['Ns', unit([1, 1, -1, 0])],
  ['J', unit([2, 1, -2, 0])],
  ['Pa', unit([-1, 1, -2, 0])],
  ['Pas', unit([-1, 1, -1, 0])],
  ['P', unit([-1, 1, -1, 0], -1)],
  ['sP', unit([0, 1, -1, 0], -3)],
  ['V', unit([2, 1, -3, -1])],
  ['S', unit([-2, -1, 3, 2])],
  ['F', unit([-2, -1, 4, 2])],
]);
const PLAIN = new Map([
  ['micron', unit([1, 0, 0, 0], -6)],
  ['microns', unit([1, 0, 0, 0], -6)],
  ['sec', unit([0, 0, 1, 0])],
  ['min', unit([0, 0, 1, 0], 0, 60)],
  ['dyn', unit([1, 1, -2, 0], -5)],
  ['dyne', unit([1, 1, -2, 0], -5)],
  ['erg', unit([2, 1, -2, 0], -7)],
  // Mega goes with volts alone: MPa s and MN/m would only ever be slips for milli.
  ['MV', unit([2, 1, -3, -1], 6)],
  // CODATA 2018.
  ['eps0', unit([-3, -1, 4, 2], -12, 8.8541878128)],
  ['ε0', unit([-3, -1, 4, 2], -12, 8.8541878128)],
]);
const PREFIXES = new Map(Object.entries({ z: -21, a: -18, f: -15, p: -12, n: -9, u: -6, μ: -6, m: -3, c: -2, k: 3 }));

/** What each kind of quantity is called, its base unit, and a value as people write it. */
export const KINDS = {
  length: ['a length', 'm', '4 um'],
  curvature: ['a curvature', '1/m', '0.5 1/um'],
  time: ['a time', 's', '20 ms'],
  rate: ['a rate', '1/s', '100 1/s'],
  density: ['a density', 'kg/m^3', '1000 kg/m^3'],
  viscosity: ['a viscosity', 'Pa s', '1.2 mPa s'],
  surfaceViscosity: ['a surface viscosity', 'Pa s m', '0.1 uN s/m'],
  tension: ['a force per length', 'N/m', '5 uN/m'],
  energy: ['an energy', 'J', '2e-19 J'],
  field: ['a field strength', 'V/m', '1 kV/cm'],
  conductivity: ['a conductivity', 'S/m', '0.5 S/m'],
  permittivity: ['a permittivity', 'F/m', '80 eps0'],
  capacitance: ['a capacitance per area', 'F/m^2', '1 uF/cm^2'],
  conductance: ['a conductance per area', 'S/m^2', '1 mS/cm^2'],
} as const;
export type Kind = keyof typeof KINDS;

function lookUp(symbol: string): Unit | undefined {
  const [base, decade] = [PREFIXED.get(symbol.slice(1)), PREFIXES.get(symbol[0])];
  const prefixed = base && decade ? { ...base, decade: base.decade + decade } : undefined;
  return PLAIN.get(symbol) ?? PREFIXED.get(symbol) ?? prefixed;
}

/** The unit, or the part of it that is unknown. Everything after the first slash divides. */
function parseUnit(text: string): Unit | string {
  const product = unit([0, 0, 0, 0]);
  for (const [i, part] of text
    .replace(/^1\s*(?=\/)/, '')
    .split('/')
    .entries()) {
    const terms = part.replaceAll('**', '^').match(/[^\s*.·⋅()]+/g) ?? [];
    if (i > 0 && terms.length === 0) return text;
    for (const term of terms) {
      const [, symbol, exponent = '1'] = /^(\p{L}+0?)(?:\^?([-+]?\d))?$/u.exec(term) ?? [];
      const found = symbol && lookUp(symbol);
      if (!found) return term;
      const power = Number(exponent) * (i > 0 ? -1 : 1);
      product.dimension = product.dimension.map((sum, d) => sum + power * found.dimension[d]);
      product.decade += power * found.decade;
      product.factor *= found.factor ** power;
    }
  }
  return product;
}

/** A value in base SI, with its dimension if it has a unit; or why it cannot be read. */
function parse(quantity: Quantity): { value: number; dimension?: Dimension } | string {
  if (typeof quantity === 'number') return { value: quantity };
  // NFKC makes one of the two micro signs, and plain digits of raised and lowered ones.
  const text = quantity.normalize('NFKC').replaceAll('−', '-').trim();
  const [, digits, exponent = '0', rest] = /^([-+]?(?:\d+\.?\d*|\.\d+))(?:e([-+]?\d{1,3}))?\s*(.*)$/is.exec(text) ?? [];
  if (!digits) return 'it does not start with a number';
  if (/^,\d/.test(rest)) return 'it has a decimal comma, where a point is needed';
  if (!rest) return { value: Number(text) };
  const found = parseUnit(rest);
  if (typeof found !== 'string') {
    return { value: Number(`${digits}e${Number(exponent) + found.decade}`) * found.factor, dimension: found.dimension };
  }
  if (/^k_?B?T?$/.test(found)) return 'kT depends on the temperature (it is 4.12e-21 J at 25 °C)';
  return `${JSON.stringify(found.slice(0, 20))} is not a known unit (capitals matter, and a product needs a space)`;
}

/** Of a quantity in which `faultOf` finds nothing. */
export const inBaseUnits = (quantity: Quantity) => (parse(quantity) as { value: number }).value;

export type Sign = 'positive' | 'non-negative' | 'any';

/** Within these, no product of a few quantities overflows. */
const [SMALLEST, LARGEST] = [1e-40, 1e40];
/** Above any liquid's, so a larger value is a relative permittivity without its unit. */
const LARGEST_PERMITTIVITY = 1e-3;

/** Why a quantity will not do, as a clause; undefined if it will. */
export function faultOf(quantity: Quantity, kind: Kind, sign: Sign): string | undefined {
  const parsed = parse(quantity);
  if (typeof parsed === 'string') return parsed;
  const { value, dimension } = parsed;
  const matches = (base: string) => String((parseUnit(base) as Unit).dimension) === String(dimension);
  if (dimension && !matches(KINDS[kind][1])) {
    const actual = Object.values(KINDS).find(([, base]) => matches(base));
    return actual ? `that is ${actual[0]}` : 'that unit has the wrong dimension';
  }
  if (sign === 'positive' && !(value > 0)) return 'it must be above 0';
  if (sign === 'non-negative' && value < 0) return 'it must not be negative';
  if (value !== 0 && !(Math.abs(value) >= SMALLEST && Math.abs(value) <= LARGEST)) {
    return `its size must lie between ${SMALLEST} and ${LARGEST} ${KINDS[kind][1]}`;
  }
  if (kind === 'permittivity' && value > LARGEST_PERMITTIVITY) return `that is ${value} F/m, not a relative value`;
  return undefined;
}

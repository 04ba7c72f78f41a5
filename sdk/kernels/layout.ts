// Components declare their arrays before anything is allocated. One declaration gives the plan its memory figure, the
// arena its size, and a checkpoint its contents.
import type { Precision, Real, View } from '../model/real';
import type { Kernels } from './kernels';

export type { Precision, Real, View };

/**
 * - `work`: rebuilt from the state before it is read.
 * - `state`: carried from step to step; saved in a checkpoint, and put back when a step is retried.
 * - `kept`: saved in a checkpoint, but not put back: warm starts, and whatever is too large to copy every step.
 * - `scratch`: one copy per thread, meaningless outside a kernel call. Pass it whole, not as a subarray.
 */
export type Role = 'work' | 'state' | 'kept' | 'scratch';

export interface ViewType<V extends View> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): V;
  readonly BYTES_PER_ELEMENT: number;
}

/** An array that is yet to be allocated. It starts as zeros. */
export class Slot<V extends View = View> {
  constructor(
    readonly type: ViewType<V>,
    readonly length: number,
    readonly role: Role = 'work',
  ) {}
}

export const f64 = (length: number, role?: Role) => new Slot<Float64Array>(Float64Array, length, role);
export const i32 = (length: number, role?: Role) => new Slot<Int32Array>(Int32Array, length, role);
export const u8 = (length: number, role?: Role) => new Slot<Uint8Array>(Uint8Array, length, role);
export const real = (precision: Precision, length: number, role?: Role) =>
  new Slot<Real>(precision === 'f32' ? Float32Array : Float64Array, length, role);

/** A component that is yet to be built: its layout, and how to make it once that is allocated. */
export class Blueprint<T> {
  constructor(
    readonly layout: Layout,
    readonly build: (parts: never, kernels: Kernels) => T,
  ) {}
}

export type Layout = Slot | Blueprint<unknown> | undefined | readonly Layout[] | { readonly [name: string]: Layout };

/** A layout with its slots turned into arrays and its blueprints into components. */
export type Parts<L> =
  L extends Slot<infer V>
    ? V
    : L extends Blueprint<infer T>
      ? T
      : L extends undefined
        ? undefined
        : { -readonly [K in keyof L]: Parts<L[K]> };

export function blueprint<L, T>(layout: L & Layout, build: (parts: Parts<L>, kernels: Kernels) => T) {
  return new Blueprint<T>(layout, build);
}

/** Every slot of a layout, by dotted path. */
export function slotsOf(layout: Layout, path = '', found = new Map<string, Slot>()): Map<string, Slot> {
  if (layout instanceof Slot) found.set(path, layout);
  else if (layout instanceof Blueprint) slotsOf(layout.layout, path, found);
  else for (const [name, part] of Object.entries(layout ?? {})) slotsOf(part, childPath(path, name), found);
  return found;
}

/** Builds a layout's components, innermost first, on the arrays allocated for it. */
export function assemble(layout: Layout, arrays: Map<string, View>, kernels: Kernels): unknown {
  const visit = (part: Layout, path: string): unknown => {
    if (part === undefined) return undefined;
    if (part instanceof Slot) return arrays.get(path);
    if (part instanceof Blueprint) return part.build(visit(part.layout, path) as never, kernels);
    const entries = Object.entries(part).map(([name, child]) => [name, visit(child, childPath(path, name))] as const);
    return Array.isArray(part) ? entries.map(([, built]) => built) : Object.fromEntries(entries);
  };
  return visit(layout, '');
}

function childPath(path: string, name: string): string {
  return path ? `${path}.${name}` : name;
}

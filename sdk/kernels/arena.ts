// Places a layout's arrays in one linear memory, sized once: growing it would detach the views.
import { slotsOf, type Layout, type Role, type Slot, type View } from './layout';

export const PAGE_BYTES = 65536;
export const MAX_PAGES = 65536;

/** The modules' static data lie below this: `initialMemory` in asconfig.json. */
const STATIC_BYTES = 16 * PAGE_BYTES;

const CACHE_LINE = 64;

/** Whole cache lines, with one to spare, so that a vector load may run past the last value. */
function paddedBytes({ type, length }: Slot): number {
  return (Math.ceil((length * type.BYTES_PER_ELEMENT) / CACHE_LINE) + 1) * CACHE_LINE;
}

function footprint(slot: Slot, threads: number): number {
  return paddedBytes(slot) * (slot.role === 'scratch' ? threads : 1);
}

export function arenaBytes(layout: Layout, threads: number): number {
  let bytes = STATIC_BYTES;
  for (const slot of slotsOf(layout).values()) bytes += footprint(slot, threads);
  return bytes;
}

export class Arena {
  readonly arrays = new Map<string, View>();
  /** For each scratch array, the bytes from one thread's copy to the next. */
  readonly scratchStrides = new Map<View, number>();
  private readonly slots: Map<string, Slot>;

  constructor(
    layout: Layout,
    threads: number,
    readonly buffer: ArrayBufferLike,
  ) {
    this.slots = slotsOf(layout);
    let offset = STATIC_BYTES;
    for (const [path, slot] of this.slots) {
      const view = new slot.type(buffer, offset, slot.length);
      this.arrays.set(path, view);
      if (slot.role === 'scratch') this.scratchStrides.set(view, paddedBytes(slot));
      offset += footprint(slot, threads);
    }
  }

  withRole(...roles: Role[]): Map<string, View> {
    return new Map([...this.arrays].filter(([path]) => roles.includes(this.slots.get(path)!.role)));
  }
}

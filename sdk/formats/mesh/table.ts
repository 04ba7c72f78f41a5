/** Numbers the distinct triples of 32-bit integers that it is shown: 0, 1, 2 … A Map would need a string for each. */
export class TripleTable {
  size = 0;
  private readonly slots: Int32Array;
  private readonly keys: Int32Array;

  constructor(capacity: number) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity + 2))).fill(-1);
    this.keys = new Int32Array(3 * capacity);
  }

  private slotOf(a: number, b: number, c: number) {
    const { slots, keys } = this;
    const mix = (hash: number, x: number) => Math.imul(hash ^ (hash >>> 15) ^ x, 0x9e3779b1);
    let slot = mix(mix(mix(mix(0, a), b), c), 0) >>> Math.clz32(slots.length - 1);
    for (; slots[slot] >= 0; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * slots[slot];
      if (keys[at] === a && keys[at + 1] === b && keys[at + 2] === c) break;
    }
    return slot;
  }

  /** The triple's number, or −1. */
  find(a: number, b: number, c: number) {
    return this.slots[this.slotOf(a, b, c)];
  }

  /** The triple's number, a new one if need be. */
  add(a: number, b: number, c: number) {
    const slot = this.slotOf(a, b, c);
    if (this.slots[slot] < 0) {
      const at = 3 * this.size;
      this.keys[at] = a;
      this.keys[at + 1] = b;
      this.keys[at + 2] = c;
      this.slots[slot] = this.size++;
    }
    return this.slots[slot];
  }

  /** The number of the edge between two vertices, whichever way it runs. */
  addEdge(a: number, b: number) {
    return this.add(Math.min(a, b), Math.max(a, b), 0);
  }
}

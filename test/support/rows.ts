import { blueprint, i32, u8 } from '../../sdk/kernels/layout';

/** A set of rows in the arena, chosen later by `choose((j, k) => …)`. It is never empty. */
export function chosenRows({ ny, nz }) {
  return blueprint({ flags: u8(ny * nz), list: i32(ny * nz) }, ({ flags, list }) => ({
    flags,
    list,
    count: 0,
    firstPlane: 0,
    endPlane: 0,
    choose(wanted) {
      flags.forEach((_, row) => (flags[row] = wanted(Math.floor(row / nz), row % nz) ? 1 : 0));
      if (!flags.includes(1)) flags[0] = 1;
      this.count = 0;
      flags.forEach((flag, row) => flag && (list[this.count++] = row));
      this.firstPlane = Math.floor(list[0] / nz);
      this.endPlane = Math.floor(list[this.count - 1] / nz) + 1;
    },
  }));
}

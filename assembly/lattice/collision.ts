// Collides a run of cells. Each variant of the loop is compiled by itself, so that none pays for what it does not use.
import { collide9 } from './d2q9';
import { collide19 } from './d3q19';
import { Row, setRates, varies } from './row';

function followViscosity<T>(row: Row, cell: usize): void {
  const excess = v128.load(row.excessField + cell);
  if (v128.any_true(v128.xor(excess, row.excess))) setRates<T>(row, excess);
}

/** The cells at the byte offsets [first, end), rounded up to whole vectors. */
export function collide<T, Forcing, Mode>(row: Row, first: usize, end: usize, directions: i32): void {
  if (directions == 9) {
    for (let cell = first; cell < end; cell += 16) {
      if (varies<Forcing, Mode>() && row.viscous) followViscosity<T>(row, cell);
      inline.always(collide9<T, Forcing, Mode>(row, cell));
    }
  } else {
    for (let cell = first; cell < end; cell += 16) {
      if (varies<Forcing, Mode>() && row.viscous) followViscosity<T>(row, cell);
      inline.always(collide19<T, Forcing, Mode>(row, cell));
    }
  }
}

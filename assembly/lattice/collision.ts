// Collides a run of cells. Each variant of the loop is compiled by itself, so that none pays for what it does not use.
import { collide9 } from './d2q9';
import { collide19 } from './d3q19';
import { CORRECTED, IN_PLACE, RELAXED, Row, setRates } from './row';

function loop<T>(row: Row, first: usize, end: usize, directions: i32, forced: bool, mode: i32): void {
  for (let cell = first; cell < end; cell += 16) {
    if ((forced || mode == CORRECTED) && row.viscous) {
      const excess = v128.load(row.excessField + cell);
      if (v128.any_true(v128.xor(excess, row.excess))) setRates<T>(row, excess);
    }
    if (directions == 9) inline.always(collide9<T>(row, cell, forced, mode));
    else inline.always(collide19<T>(row, cell, forced, mode));
  }
}

function variant<T>(row: Row, first: usize, end: usize, directions: i32, forced: bool, mode: i32): void {
  if (mode == CORRECTED) inline.always(loop<T>(row, first, end, directions, false, CORRECTED));
  else if (mode == RELAXED && forced) inline.always(loop<T>(row, first, end, directions, true, RELAXED));
  else if (mode == RELAXED) inline.always(loop<T>(row, first, end, directions, false, RELAXED));
  else if (forced) inline.always(loop<T>(row, first, end, directions, true, IN_PLACE));
  else inline.always(loop<T>(row, first, end, directions, false, IN_PLACE));
}

/** The cells at the byte offsets [first, end), rounded up to whole vectors. */
export function collide<T>(row: Row, first: usize, end: usize, directions: i32, forced: bool, mode: i32): void {
  if (directions == 9) inline.always(variant<T>(row, first, end, 9, forced, mode));
  else inline.always(variant<T>(row, first, end, 19, forced, mode));
}

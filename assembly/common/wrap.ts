// Indices along a periodic axis of n cells.

/** An index at most one period outside [0, n), brought inside. */
export function wrapOnce(index: i32, n: i32): i32 {
  return index < 0 ? index + n : index >= n ? index - n : index;
}

// Indices along a periodic axis of n cells.

/** i modulo n, in [0, n). */
export function wrap(i: i32, n: i32): i32 {
  if (<u32>i < <u32>n) return i;
  const rest = i % n;
  return rest < 0 ? rest + n : rest;
}

/** An index at most one period outside [0, n), brought inside. */
export function wrapOnce(index: i32, n: i32): i32 {
  return index < 0 ? index + n : index >= n ? index - n : index;
}

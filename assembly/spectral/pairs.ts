// Two neighbouring values of either precision, as a vector of f64.

export function widen<T>(address: usize): v128 {
  return sizeof<T>() == 4 ? f64x2.promote_low_f32x4(v128.load64_zero(address)) : v128.load(address);
}

export function narrow<T>(address: usize, values: v128): void {
  if (sizeof<T>() == 4) v128.store64_lane(address, f32x4.demote_f64x2_zero(values), 0);
  else v128.store(address, values);
}

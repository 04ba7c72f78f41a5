// sin and cos on [−π/4, π/4] for two f64 lanes, by Taylor series that reach rounding in T.

function horner(sum: v128, square: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, square), f64x2.splat(coefficient));
}

export function smallSine<T>(angle: v128): v128 {
  const square = f64x2.mul(angle, angle);
  let sum = f64x2.splat(1.0 / 362880);
  if (sizeof<T>() == 8) {
    sum = horner(f64x2.splat(-1.0 / 1307674368000), square, 1.0 / 6227020800);
    sum = horner(horner(sum, square, -1.0 / 39916800), square, 1.0 / 362880);
  }
  sum = horner(horner(sum, square, -1.0 / 5040), square, 1.0 / 120);
  return f64x2.mul(angle, horner(horner(sum, square, -1.0 / 6), square, 1));
}

export function smallCosine<T>(angle: v128): v128 {
  const square = f64x2.mul(angle, angle);
  let sum = f64x2.splat(1.0 / 40320);
  if (sizeof<T>() == 8) {
    sum = horner(f64x2.splat(1.0 / 20922789888000), square, -1.0 / 87178291200);
    sum = horner(horner(horner(sum, square, 1.0 / 479001600), square, -1.0 / 3628800), square, 1.0 / 40320);
  }
  sum = horner(horner(sum, square, -1.0 / 720), square, 1.0 / 24);
  return horner(horner(sum, square, -0.5), square, 1);
}

// Short names for arithmetic on vectors, so that a kernel reads like its formulas.

export function all<T>(value: f64): v128 {
  return v128.splat<T>(<T>value);
}

export function plus<T>(a: v128, b: v128): v128 {
  return v128.add<T>(a, b);
}

export function minus<T>(a: v128, b: v128): v128 {
  return v128.sub<T>(a, b);
}

export function times<T>(a: v128, b: v128): v128 {
  return v128.mul<T>(a, b);
}

export function scaled<T>(factor: f64, a: v128): v128 {
  return v128.mul<T>(v128.splat<T>(<T>factor), a);
}

export function sum<T>(a: v128, b: v128, c: v128): v128 {
  return v128.add<T>(v128.add<T>(a, b), c);
}

/** a x + b. */
export function affine<T>(a: v128, x: v128, b: v128): v128 {
  return v128.add<T>(v128.mul<T>(a, x), b);
}

/** a x + b y. */
export function combined<T>(a: v128, x: v128, b: v128, y: v128): v128 {
  return v128.add<T>(v128.mul<T>(a, x), v128.mul<T>(b, y));
}

/** Two f64 as a vector. */
export function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

export function sumOfPair(value: v128): f64 {
  return f64x2.extract_lane(value, 0) + f64x2.extract_lane(value, 1);
}

// Indexed access to the arrays that kernels receive as pointers.

/** Values of type T in a vector. */
export function lanes<T>(): i32 {
  return 16 / sizeof<T>();
}

/** The address of array[index]. */
export function at<T>(array: usize, index: i32): usize {
  return array + ((<usize>index) << alignof<T>());
}

export function get<T>(array: usize, index: i32): T {
  return load<T>(array + ((<usize>index) << alignof<T>()));
}

export function set<T>(array: usize, index: i32, value: T): void {
  store<T>(array + ((<usize>index) << alignof<T>()), value);
}

/** The vector that starts at array[index]. */
export function getVector<T>(array: usize, index: i32): v128 {
  return v128.load(array + ((<usize>index) << alignof<T>()));
}

export function setVector<T>(array: usize, index: i32, value: v128): void {
  v128.store(array + ((<usize>index) << alignof<T>()), value);
}

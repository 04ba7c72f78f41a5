// Three values in a row, given by their address.
import { at } from '../common/memory';

export function tripleAt(array: usize, item: i32): usize {
  return at<f64>(array, 3 * item);
}

export function xOf(triple: usize): f64 {
  return load<f64>(triple);
}

export function yOf(triple: usize): f64 {
  return load<f64>(triple, 8);
}

export function zOf(triple: usize): f64 {
  return load<f64>(triple, 16);
}

export function put(triple: usize, x: f64, y: f64, z: f64): void {
  store<f64>(triple, x);
  store<f64>(triple, y, 8);
  store<f64>(triple, z, 16);
}

/** (x, y, z) · triple */
export function along(triple: usize, x: f64, y: f64, z: f64): f64 {
  return x * xOf(triple) + y * yOf(triple) + z * zOf(triple);
}

export function squaredGap(triple: usize, x: f64, y: f64, z: f64): f64 {
  const dx = xOf(triple) - x;
  const dy = yOf(triple) - y;
  const dz = zOf(triple) - z;
  return dx * dx + dy * dy + dz * dz;
}

// From the weights of the sides to the forces on the nodes.
import { get } from '../common/memory';
import { neighbour, node, scale, storeNode, zOf } from './nodes';
import { add, splat, sub } from './pairs';

export function pullNodes(
  begin: i32,
  end: i32,
  starts: usize,
  rings: usize,
  x: usize,
  weights: usize,
  forces: usize,
): void {
  for (let i = begin; i < end; i++) {
    const xy = v128.load(node(x, i));
    const z = zOf(node(x, i));
    let forceXY = splat(0);
    let forceZ: f64 = 0;
    const stop = rings + <usize>get<i32>(starts, i + 1) * 12;
    for (let entry = rings + <usize>get<i32>(starts, i) * 12; entry < stop; entry += 12) {
      const other = neighbour(x, entry, 0);
      const weight = get<f64>(weights, load<i32>(entry, 4)) + get<f64>(weights, load<i32>(entry, 8));
      forceXY = add(forceXY, scale(weight, sub(v128.load(other), xy)));
      forceZ += weight * (zOf(other) - z);
    }
    storeNode(node(forces, i), forceXY, forceZ);
  }
}

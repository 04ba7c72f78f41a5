// The filter that lets a membrane with bending take long steps. The equations are with the twin.
import { get, set } from '../common/memory';
import { node, planeDot, scale, storeNode, zOf } from './nodes';
import { add, sub } from './pairs';

function smooth(count: i32, starts: usize, rings: usize, passes: i32, values: usize, spare: usize): void {
  let from = values;
  let to = spare;
  for (let pass = 0; pass < passes; pass++) {
    for (let i = 0, r = 0; i < count; i++) {
      const stop = get<i32>(starts, i + 1);
      const share = 0.5 / <f64>(stop - r);
      let sum: f64 = 0;
      for (; r < stop; r++) sum += get<f64>(from, get<i32>(rings, 3 * r));
      set<f64>(to, i, 0.5 * get<f64>(from, i) + share * sum);
    }
    const filled = to;
    to = from;
    from = filled;
  }
  if (from != values) memory.copy(values, from, <usize>count * 8);
}

export function followLongWaves(
  begin: i32,
  end: i32,
  count: i32,
  starts: usize,
  rings: usize,
  u: usize,
  normals: usize,
  passes: i32,
  floor: f64,
  work: usize,
  followed: usize,
): void {
  if (begin == end) return;
  const bytes = <usize>count * 8;
  const change = work;
  const once = work + bytes;
  const twice = work + 2 * bytes;
  for (let i = 0; i < count; i++) {
    const inPlane = planeDot(sub(v128.load(node(u, i)), v128.load(node(followed, i))), v128.load(node(normals, i)));
    set<f64>(change, i, inPlane + (zOf(node(u, i)) - zOf(node(followed, i))) * zOf(node(normals, i)));
  }
  memory.copy(once, change, bytes);
  smooth(count, starts, rings, passes, once, work + 3 * bytes);
  memory.copy(twice, once, bytes);
  smooth(count, starts, rings, passes, twice, work + 3 * bytes);
  for (let i = 0; i < count; i++) {
    const back = (floor - 1) * (get<f64>(change, i) - (2 * get<f64>(once, i) - get<f64>(twice, i)));
    const xy = add(v128.load(node(u, i)), scale(back, v128.load(node(normals, i))));
    storeNode(node(followed, i), xy, zOf(node(u, i)) + back * zOf(node(normals, i)));
  }
}

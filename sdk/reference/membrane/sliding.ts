// A drop has no material points, so its nodes need follow only the normal velocity, and may slide to where they serve.
import type { Vec3 } from '../../model/grid';
import { cross, dot, minus, norm, plus, sum, times, vectorAt } from '../../model/vec3';
import { periodicSpline } from '../../model/spline';
import { along, ringOf, spokesOf, total } from './elements';

/** U + ((u − U) · n) n, where U is the mean of u; and the largest |u − U|. One item. */
export function slideVelocities(
  begin: number,
  end: number,
  count: number,
  u: Float64Array,
  normals: Float64Array,
  slid: Float64Array,
  speed: Float64Array,
) {
  if (begin === end) return;
  const velocities = Array.from({ length: count }, (_, i) => vectorAt(u, i));
  const mean = times(1 / count, sum(velocities));
  speed[0] = 0;
  velocities.forEach((velocity, i) => {
    const [relative, normal] = [minus(velocity, mean), vectorAt(normals, i)];
    slid.set(plus(mean, times(dot(relative, normal), normal)), 3 * i);
    if (norm(relative) > speed[0]) speed[0] = norm(relative);
  });
}

/** The curvature of the sphere that touches the surface at a node and best fits its neighbours. Items: nodes. */
export function ringCurvatures(
  begin: number,
  end: number,
  starts: Int32Array,
  rings: Int32Array,
  x: Float64Array,
  normals: Float64Array,
  curvatures: Float64Array,
) {
  for (let i = begin; i < end; i++) {
    const spokes = spokesOf(starts, rings, x, i);
    curvatures[i] = (-2 * dot(sum(spokes), vectorAt(normals, i))) / total(spokes.map((spoke) => dot(spoke, spoke)));
  }
}

/**
 * Slides each node over that sphere, the fraction `evening` of the way to the centroid of its triangles. Then moves it
 * along the normal, the fraction `smoothing` of the way to its neighbours' mean curvature: a fourth-order filter of
 * ripples too fine for the flow to feel. Items: nodes.
 */
export function relaxNodes(
  begin: number,
  end: number,
  starts: Int32Array,
  rings: Int32Array,
  x: Float64Array,
  normals: Float64Array,
  curvatures: Float64Array,
  evening: number,
  smoothing: number,
  relaxed: Float64Array,
) {
  const mean = (values: number[]) => total(values) / values.length;
  for (let i = begin; i < end; i++) {
    const spokes = spokesOf(starts, rings, x, i);
    const normal = vectorAt(normals, i);
    const toward: Vec3 = evening > 0 ? times(evening, centroid(spokes)) : [0, 0, 0];
    const slide = minus(toward, times(dot(toward, normal), normal));
    const ripple = curvatures[i] - mean(ringOf(starts, rings, i).map(({ neighbour }) => curvatures[neighbour]));
    const sink = (curvatures[i] * dot(slide, slide) + smoothing * ripple * mean(spokes.map((s) => dot(s, s)))) / 2;
    relaxed.set(plus(vectorAt(x, i), minus(slide, times(sink, normal))), 3 * i);
  }
}

function centroid(spokes: Vec3[]): Vec3 {
  const areas = spokes.map((spoke, n) => norm(cross(spokes.at(n - 1)!, spoke)));
  return sum(spokes.map((spoke, n) => times(areas[n] / (3 * total(areas)), plus(spokes.at(n - 1)!, spoke))));
}

/**
 * Spaces the nodes evenly along their periodic cubic spline, with no mean shift. `work` has three values per node.
 * One item.
 */
export function respaceCurve(
  begin: number,
  end: number,
  count: number,
  x: Float64Array,
  _work: Float64Array,
  spaced: Float64Array,
) {
  if (begin === end) return;
  const lengths = Array.from({ length: count }, (_, t) => norm(along(x, t, count)));
  const places = [0];
  for (const length of lengths) places.push(places.at(-1)! + length);
  const perimeter = places.pop()!;
  if (!(perimeter > 0 && perimeter < Infinity)) return;
  const spline = periodicSpline(lengths.map((_, i) => [x[3 * i], x[3 * i + 1]]));
  const shift = total(places.map((place, i) => place - (i * perimeter) / count)) / count;
  for (let i = 0, t = 0; i < count; i++) {
    const place = (shift + (i * perimeter) / count + perimeter) % perimeter;
    if (place < places[t]) t = 0;
    while (place >= places[t + 1]) t++;
    spaced.set([...spline((t + (place - places[t]) / lengths[t]) / count), 0], 3 * i);
  }
}

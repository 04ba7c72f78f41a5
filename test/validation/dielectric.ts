// Closed forms for a sphere or a circle of unit radius in a unit field along y. R and S are the ratios of conductivity
// and of permittivity, inner over outer.
import { dot, minus, plus, times, unit, vectorAt } from '../../sdk/model/vec3';

/** The field that a body feels among its images in a box of this edge, to first order in its share of the box. */
export function localField(dimensions, R, edge) {
  const share = (dimensions === 3 ? (4 * Math.PI) / 3 : Math.PI) / edge ** dimensions;
  return 1 / (1 - (share * (R - 1)) / (R + dimensions - 1));
}

/** The uniform field inside. */
export const innerField = (dimensions, R, edge) =>
  (localField(dimensions, R, edge) * dimensions) / (R + dimensions - 1);

/** The jump in Maxwell stress where the normal is n, for a field E inside. */
export function maxwellTraction(n, E, R, S) {
  const across = E * n[1];
  const along = minus([0, E, 0], times(across, n));
  const pressure = ((R * R - S) * across ** 2 - (1 - S) * dot(along, along)) / 2;
  return plus(times(pressure, n), times((R - S) * across, along));
}

/** The largest error in a round body's traction at Mason number 1, over the largest traction. */
export function tractionError({ positions, fields }, dimensions, R, S, edge, center = [0, 0, 0]) {
  let [error, size] = [0, 0];
  for (let node = 0; node < positions.length / 3; node++) {
    const exact = maxwellTraction(
      unit(minus(vectorAt(positions, node), center)),
      innerField(dimensions, R, edge),
      R,
      S,
    );
    error = Math.max(error, Math.hypot(...minus(vectorAt(fields.electricTraction, node), exact)));
    size = Math.max(size, Math.hypot(...exact));
  }
  return error / size;
}

/** The final voltage at the pole of a capacitive sphere or circle, and its time constant. */
export function charging(dimensions, { conductivityRatio, capacitance, conductance = 0 }) {
  const b = 1 / conductivityRatio + 1 / (dimensions - 1);
  return {
    final: dimensions / (dimensions - 1) / (1 + conductance * b),
    time: (capacitance * b) / (1 + conductance * b),
  };
}

/** The mean speed of a surface from its equator towards its poles, weighted to the middle latitudes. */
export function polewardSpeed({ positions, fields }) {
  let [sum, weight] = [0, 0];
  for (let node = 0; node < positions.length / 3; node++) {
    const n = unit(vectorAt(positions, node));
    const poleward = times(n[1], minus([0, 1, 0], times(n[1], n)));
    sum += dot(vectorAt(fields.velocity, node), poleward);
    weight += dot(poleward, poleward);
  }
  return sum / weight / 2;
}

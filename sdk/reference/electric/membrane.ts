// The voltage across a membrane, and the Maxwell traction on it. A marker carries four values: the voltage V = φ⁻ − φ⁺
// at the last two solves, and the mean of φₙ⁺ and φₙ⁻ at the last two solves.
import { dot, moved, times, vectorAt } from '../../model/vec3';

/** From weighted sums of what is carried: the part of [φ] that is known, and a guess at the mean φₙ. Items: markers. */
export function recallMembrane(
  begin: number,
  end: number,
  carried: Float64Array,
  voltage: number,
  oldVoltage: number,
  slope: number,
  oldSlope: number,
  given: Float64Array,
  guess: Float64Array,
) {
  for (let m = begin; m < end; m++) {
    given[4 * m] = -(voltage * carried[4 * m] + oldVoltage * carried[4 * m + 1]);
    guess[m] = slope * carried[4 * m + 2] + oldSlope * carried[4 * m + 3];
  }
}

/**
 * From the `limits` of φ and ∇φ on both sides: the outer potential, the voltage and its change, the charge [ε Eₙ],
 * the traction [ε (Eₙ E − |E|² n / 2)] and that times the area. It also moves on what is carried. Items: markers.
 */
export function maxwellTraction(
  begin: number,
  end: number,
  permittivityRatio: number,
  normals: Float64Array,
  areas: Float64Array,
  limits: Float64Array,
  carried: Float64Array,
  potential: Float64Array,
  voltage: Float64Array,
  change: Float64Array,
  charge: Float64Array,
  traction: Float64Array,
  forces: Float64Array,
) {
  for (let m = begin; m < end; m++) {
    const normal = vectorAt(normals, m);
    const [outer, inner] = [0, 1].map((side) => {
      const field = times(-1, [limits[8 * m + 2 + side], limits[8 * m + 4 + side], limits[8 * m + 6 + side]]);
      const across = dot(field, normal);
      return { phi: limits[8 * m + side], across, stress: moved(times(across, field), -dot(field, field) / 2, normal) };
    });
    const stress = moved(outer.stress, -permittivityRatio, inner.stress);
    potential[m] = outer.phi;
    voltage[m] = inner.phi - outer.phi;
    change[m] = voltage[m] - carried[4 * m];
    charge[m] = outer.across - permittivityRatio * inner.across;
    traction.set(stress, 3 * m);
    forces.set(times(areas[m], stress), 3 * m);
    carried.set([voltage[m], carried[4 * m], -(outer.across + inner.across) / 2, carried[4 * m + 2]], 4 * m);
  }
}

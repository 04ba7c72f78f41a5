// The voltage across a membrane, and the Maxwell traction on it.
import { at } from '../common/memory';
import { pair, sumOfPair } from '../common/simd';
import { addScaled, read, readPair, write, writePair } from './records';

export function recallMembrane(
  begin: i32,
  end: i32,
  carried: usize,
  voltage: f64,
  oldVoltage: f64,
  slope: f64,
  oldSlope: f64,
  given: usize,
  guess: usize,
): void {
  const byVoltage = pair(voltage, oldVoltage);
  const bySlope = pair(slope, oldSlope);
  for (let marker = begin; marker < end; marker++) {
    write(given, 4 * marker, -sumOfPair(f64x2.mul(byVoltage, readPair(carried, 2 * marker))));
    write(guess, marker, sumOfPair(f64x2.mul(bySlope, readPair(carried, 2 * marker + 1))));
  }
}

export function maxwellTraction(
  begin: i32,
  end: i32,
  permittivityRatio: f64,
  normals: usize,
  areas: usize,
  limits: usize,
  carried: usize,
  potential: usize,
  voltage: usize,
  change: usize,
  charge: usize,
  traction: usize,
  forces: usize,
): void {
  const signed = pair(1, -permittivityRatio);
  for (let marker = begin; marker < end; marker++) {
    const own = at<f64>(limits, 8 * marker);
    let across = f64x2.splat(0);
    let square = across;
    for (let axis = 0; axis < 3; axis++) {
      const slope = readPair(own, 1 + axis);
      across = addScaled(across, read(normals, 3 * marker + axis), slope);
      square = f64x2.add(square, f64x2.mul(slope, slope));
    }
    for (let axis = 0; axis < 3; axis++) {
      const pull = addScaled(
        f64x2.mul(across, readPair(own, 1 + axis)),
        -0.5 * read(normals, 3 * marker + axis),
        square,
      );
      const stress = sumOfPair(f64x2.mul(signed, pull));
      write(traction, 3 * marker + axis, stress);
      write(forces, 3 * marker + axis, stress * read(areas, marker));
    }
    write(potential, marker, read(own, 0));
    write(voltage, marker, read(own, 1) - read(own, 0));
    write(change, marker, read(voltage, marker) - read(carried, 4 * marker));
    write(charge, marker, -sumOfPair(f64x2.mul(signed, across)));
    writePair(carried, 2 * marker, pair(read(voltage, marker), read(carried, 4 * marker)));
    writePair(carried, 2 * marker + 1, pair(0.5 * sumOfPair(across), read(carried, 4 * marker + 2)));
  }
}

// What the electric field is to the time loop.
import type { Body } from '../bodies/body';
import type { Blueprint } from '../kernels/layout';
import type { Instant } from '../model/problem';

export interface Field {
  /**
   * Brings the potential and the membranes' voltage to `now`, and adds the Maxwell force to the bodies' `forces`.
   * @throws DivergedError if an iteration does not converge or the grid cannot resolve a gap.
   */
  advance(now: Instant): void;
  /** The longest next step that is stable and follows the charging; Infinity if there is no limit. */
  maxStep(): number;

  // These leave the run's future unchanged to the bit, and read nothing that a checkpoint lacks.
  /** A body's largest |V_m|; 0 unless it is a capacitor. */
  voltage(body: number): number;
  /** New arrays with values per marker: voltage, charge and so on. */
  surfaceFields(body: number): Record<string, Float64Array>;
  /** A new scalar field and a new vector field at the cell centres, in units of E a and E. */
  onGrid(now: Instant): { potential: Float64Array; field: Float64Array };
  /** Totals since the start, such as Poisson solves, for the result. */
  counters(): Record<string, number>;
}

export interface FieldPlan {
  readonly warnings: string[];
  readonly blueprint: Blueprint<(bodies: readonly Body[]) => Field>;
}

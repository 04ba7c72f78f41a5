/** For a case in SI: multiply a result's numbers by these. */
export interface Scales {
  /** a, in metres. */
  length: number;
  /** t₀, in seconds. */
  time: number;
  /** μ a / t₀, in newtons per metre. */
  tension: number;
  /** E a, in volts; absent with no field. */
  voltage?: number;
}

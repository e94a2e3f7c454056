/** One family of totals, such as a matrix's rows. Each entry of the table is multiplied by one factor of the family. */
export interface Margin {
  readonly targets: Float64Array;
  /** The starting values, which the fitting replaces. */
  readonly factors: Float64Array;
  /** Each total under the current factors, but without its own. It is linear in each other family's factors. */
  sums(): Float64Array;
}

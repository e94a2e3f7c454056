/** The numbers that were chosen on real networks. `node scripts/balanced/refit.mjs` chooses them again. */
export interface Constants {
  /** The learnt decay is multiplied by the share of the table that it explains, to this power. */
  readonly decayShrinkage: number;
  /** The share of the coarse table's slope, beyond 1, that the link curve takes over. */
  readonly slopeCarried: number;
  /** The slope of the curve that carries the number of links from the cells to the pairs. */
  readonly countSlope: number;
  /** The slope of the curve that carries it from the nodes with known degrees to all. */
  readonly surveySlope: number;
  /** Scales the 90% range of the number from the cells. */
  readonly rangeWidth: number;
  /** The coefficient of variation of a link's weight, before a sample is balanced. */
  readonly scatter: number;
}

export const CONSTANTS: Constants = {
  decayShrinkage: 0.25,
  slopeCarried: 1,
  countSlope: 0.8,
  surveySlope: 0.5,
  rangeWidth: 0.42,
  scatter: 1,
};

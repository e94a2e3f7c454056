/** The curve's exponent at full dispersion. It was chosen on the reference cases. */
const TAIL_EXPONENT = 0.7;

/**
 * The probability of a link whose expected flow is z event sizes: 1 − (1 + d·z^(1 − 0.3d))^(−1/d) for a dispersion d.
 * At 0 it is the wMSM's 1 − e^(−z), and at 1 the log-logistic z^0.7/(1 + z^0.7).
 */
export interface LinkCurve {
  readonly exponent: number;
  /** The probability, from z^exponent. */
  ofPower(power: number): number;
}

export function linkCurve(dispersion: number): LinkCurve {
  const exponent = 1 - (1 - TAIL_EXPONENT) * dispersion;
  if (dispersion === 0) return { exponent, ofPower: (power) => -Math.expm1(-power) };
  if (dispersion === 1) return { exponent, ofPower: (power) => power / (1 + power) };
  return { exponent, ofPower: (power) => -Math.expm1(-Math.log1p(dispersion * power) / dispersion) };
}

// The two series of the modified Bessel function I₁, as divided differences: [f(u) − f(v)]/(u − v), summed term by
// term from (uᵏ − vᵏ)/(u − v) = uᵏ⁻¹ + uᵏ⁻²v + … + vᵏ⁻¹. All terms have one sign, so close arguments cancel nothing.

/** From here up, the asymptotic series reaches the last digit before it starts to diverge. */
export const ASYMPTOTIC_FROM = 20;

const NEGLIGIBLE = 1e-17;

/** 1/(k(k + 1)), the ratio of neighbouring coefficients of the power series. */
const POWER_RATIO = Float64Array.from({ length: 64 }, (_, k) => 1 / (k * (k + 1)));

/** S(w) = √(2πr)·e⁻ʳ·I₁(r) = 1 − Σ ASYMPTOTIC[k]·wᵏ, with w = 1/r and k from 1. */
const ASYMPTOTIC = new Float64Array(2 * ASYMPTOTIC_FROM).fill(-1, 0, 1);
for (let k = 1; k < ASYMPTOTIC.length; k++) ASYMPTOTIC[k] = (ASYMPTOTIC[k - 1] * ((2 * k - 1) ** 2 - 4)) / (8 * k);

/** [g(a) − g(ax)]/(a − ax) for g(a) = √a·I₁(2√a) = Σ aᵏ/(k!(k − 1)!), x in [0, 1] and a up to a few hundred. */
export function powerSeriesSlope(a: number, x: number): number {
  let sum = 1;
  for (let k = 1, term = 1, powers = 1; term > NEGLIGIBLE * sum; k++) {
    term *= a * POWER_RATIO[k];
    powers = 1 + x * powers;
    sum += term * powers;
  }
  return sum;
}

/** S(v) − S(u), divided by u − v, for 0 ≤ v ≤ u ≤ 1/ASYMPTOTIC_FROM. Times u, it is right to the last digit of 1. */
export function asymptoticSlope(u: number, v: number): number {
  let sum = 0;
  for (let k = 1, powers = 1, power = 1; k < ASYMPTOTIC.length; k++) {
    const term = ASYMPTOTIC[k] * powers;
    sum += term;
    if (term * u < NEGLIGIBLE) break;
    power *= v;
    powers = u * powers + power;
  }
  return sum;
}

/** e⁻ʳ·I₁(r)/(r/2), which falls from 1 at r = 0 and never overflows. */
export function reducedBessel(r: number): number {
  if (r < ASYMPTOTIC_FROM) return Math.exp(-r) * powerSeriesSlope((r * r) / 4, 0);
  return (1 - asymptoticSlope(1 / r, 0) / r) / (r * Math.sqrt((Math.PI * r) / 2));
}

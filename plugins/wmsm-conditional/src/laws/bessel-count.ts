import { logPoisson, type Random, randomPoisson } from "@regrain/numerics";
import { ASYMPTOTIC_FROM, asymptoticSlope, powerSeriesSlope, reducedBessel } from "./bessel.js";

/** Leaves a gap below it: where neither series covers both arguments, they are too far apart to cancel. */
const POWER_SERIES_UP_TO = ASYMPTOTIC_FROM + 2;

/**
 * A number of events K ≥ 1 with P(k) ∝ aᵏ/(k!(k − 1)!), where r = 2√a. They all miss a pair of share q with probability
 * E[(1 − q)ᴷ] = √(1 − q)·I₁(r√(1 − q))/I₁(r). Taking that from 1 would leave no digit of a small p.
 */
export class BesselCount {
  readonly #r: number;
  /** 1 over the sum of the series that serves r. */
  readonly #scale: number;

  constructor(r: number) {
    this.#r = r;
    this.#scale = 1 / (r <= POWER_SERIES_UP_TO ? powerSeriesSlope((r * r) / 4, 0) : 1 - asymptoticSlope(1 / r, 0) / r);
  }

  /** The probability that at least one event falls on a share q, accurate relative to itself. */
  hit(q: number): number {
    const r = this.#r;
    if (q === 1) return 1;
    if (r <= POWER_SERIES_UP_TO) return Math.min(1, q * powerSeriesSlope((r * r) / 4, 1 - q) * this.#scale);
    const root = Math.sqrt(1 - q);
    if (r * root < ASYMPTOTIC_FROM) return -Math.expm1(this.#directLogMiss(q));
    // The miss is (1 − q)^¼ · S(1/(r·root))/S(1/r) · exp(r·root − r), and each factor is taken as 1 minus its loss.
    const rootLoss = q / (1 + root);
    const powerLoss = rootLoss / (1 + Math.sqrt(root));
    const inverse = 1 / (r * root);
    const seriesLoss = rootLoss * inverse * asymptoticSlope(inverse, root * inverse) * this.#scale;
    const loss = powerLoss + (1 - powerLoss) * seriesLoss;
    return loss - (1 - loss) * Math.expm1(-r * rootLoss);
  }

  /** log(1 − hit(q)), also accurate relative to itself. */
  logMiss(q: number): number {
    const p = this.hit(q);
    return p < 0.5 ? Math.log1p(-p) : this.#directLogMiss(q);
  }

  /** P(k) ∝ Poisson(k − 1)·Poisson(k) at the mean √a: one factor proposes, and the other accepts about 7 times in 10. */
  draw(random: Random): number {
    const mean = this.#r / 2;
    if (mean === 0) return 1;
    const peak = logPoisson(Math.max(1, Math.floor(mean)), mean);
    for (;;) {
      const events = 1 + randomPoisson(random, mean);
      if (Math.log(random()) <= logPoisson(events, mean) - peak) return events;
    }
  }

  #directLogMiss(q: number): number {
    const r = this.#r;
    const root = Math.sqrt(1 - q);
    return Math.log(((1 - q) * reducedBessel(r * root)) / reducedBessel(r)) - (r * q) / (1 + root);
  }
}

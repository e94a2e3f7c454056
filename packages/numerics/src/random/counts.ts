// Large means are halved in digits by drawing one order statistic (Devroye 1986, X.4), which takes O(log log mean)
// steps and no log-factorial that could cancel.
import { randomGamma } from "./gamma.js";
import type { Random } from "./stream.js";

const INVERSION_MEAN = 24;

export function randomPoisson(random: Random, mean: number): number {
  if (mean < INVERSION_MEAN) return invertPoisson(random(), 0, Math.exp(-mean), mean);
  const events = Math.floor(mean);
  const time = randomGamma(random, events);
  if (time <= mean) return events + randomPoisson(random, mean - time);
  return events - 1 - randomBinomial(random, events - 1, (time - mean) / time);
}

/** Poisson, given that it is at least 1. */
export function randomPositivePoisson(random: Random, mean: number): number {
  if (mean >= INVERSION_MEAN) return randomPoisson(random, mean) || randomPositivePoisson(random, mean);
  return positivePoissonQuantile(random(), mean);
}

/** For a small mean. P(1) = mean / expm1(mean) is at least 1 − mean/2, which settles most links of a sparse network. */
export function positivePoissonQuantile(u: number, mean: number): number {
  return u <= 1 - mean / 2 ? 1 : invertPoisson(u, 1, mean / Math.expm1(mean), mean);
}

function invertPoisson(u: number, first: number, firstProbability: number, mean: number): number {
  let count = first;
  for (let rest = u, probability = firstProbability; rest > probability && probability > 0; ) {
    rest -= probability;
    probability *= mean / ++count;
  }
  return count;
}

export function randomBinomial(random: Random, trials: number, p: number): number {
  if (p > 0.5) return trials - randomBinomial(random, trials, 1 - p);
  if (trials * p < INVERSION_MEAN) return invertBinomial(random(), trials, p);
  const rank = Math.floor(trials * p);
  const below = randomGamma(random, rank);
  const statistic = below / (below + randomGamma(random, trials + 1 - rank));
  if (statistic <= p) return rank + randomBinomial(random, trials - rank, (p - statistic) / (1 - statistic));
  return rank - 1 - randomBinomial(random, rank - 1, (statistic - p) / statistic);
}

function invertBinomial(u: number, trials: number, p: number): number {
  const odds = p / (1 - p);
  let count = 0;
  for (let rest = u, probability = Math.exp(trials * Math.log1p(-p)); rest > probability && probability > 0; ) {
    if (count === trials) break;
    rest -= probability;
    probability *= (odds * (trials - count)) / ++count;
  }
  return count;
}

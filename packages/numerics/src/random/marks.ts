import { randomPoisson } from "./counts.js";
import { randomGamma } from "./gamma.js";
import type { Random } from "./stream.js";

/** The law of the amount that one event carries: on 1, 2, 3, … or continuous. Either has mean 1 / rate. */
export type Marks = "geometric" | "exponential";

/** The sum of `events` marks, in O(1). Geometric marks need `rate` ≤ 1. */
export function randomMarkSum(random: Random, marks: Marks, events: number, rate: number): number {
  if (marks === "exponential") return randomGamma(random, events) / rate;
  if (rate >= 1) return events;
  if (events === 1) return 1 + Math.floor(Math.log(random()) / Math.log1p(-rate));
  // The excess over one unit per event is negative binomial, which is Poisson with a gamma mean.
  return events + randomPoisson(random, (randomGamma(random, events) * (1 - rate)) / rate);
}

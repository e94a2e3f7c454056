import { positivePoissonQuantile, randomPoisson, randomPositivePoisson } from "./counts.js";
import { randomGamma } from "./gamma.js";
import type { Random } from "./stream.js";

/** The law of the amount that one event carries: on 1, 2, 3, … or continuous. Either has mean 1 / rate. */
export type Marks = "geometric" | "exponential";

function markOf(uniform: number, marks: Marks, rate: number): number {
  if (marks === "exponential") return -Math.log(uniform) / rate;
  return rate >= 1 ? 1 : 1 + Math.floor(Math.log(uniform) / Math.log1p(-rate));
}

/** The sum of `events` marks, in O(1). Geometric marks need `rate` ≤ 1. */
export function randomMarkSum(random: Random, marks: Marks, events: number, rate: number): number {
  if (events === 1) return markOf(random(), marks, rate);
  if (marks === "exponential") return randomGamma(random, events) / rate;
  if (rate >= 1) return events;
  // The excess over one unit per event is negative binomial, which is Poisson with a gamma mean.
  return events + randomPoisson(random, (randomGamma(random, events) * (1 - rate)) / rate);
}

/** Below this intensity most links hold one event, and counting them is the quicker way. */
const FEW_EVENTS = 0.5;

/** The sum of the marks of a Poisson number of events, given that there is at least one. */
export function randomCompoundWeight(random: Random, marks: Marks, intensity: number, rate: number): number {
  if (intensity < FEW_EVENTS) {
    const u = random();
    const single = 1 - intensity / 2;
    // Given that it chose one event, u is still uniform, and can draw that event's mark as well.
    if (u < single) return markOf(u / single, marks, rate);
    return randomMarkSum(random, marks, positivePoissonQuantile(u, intensity), rate);
  }
  if (marks === "geometric") return randomMarkSum(random, marks, randomPositivePoisson(random, intensity), rate);
  // After the first event a Poisson process of intensity μ is left, and Gamma(1 + Poisson(μ)) is |√μ + Z|² for a
  // standard complex normal Z. So the events need not be counted.
  const none = intensity < 40 ? Math.exp(-intensity) : 0;
  const centre = Math.sqrt(Math.max(0, intensity + Math.log(none + (1 - none) * random())));
  const radius = Math.sqrt(-Math.log(random()));
  const cosine = Math.cos((Math.PI / 2) * random());
  return ((centre - radius) * (centre - radius) + 4 * centre * radius * cosine * cosine) / rate;
}

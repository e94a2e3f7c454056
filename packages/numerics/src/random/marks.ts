import { positivePoissonQuantile, randomPoisson, randomPositivePoisson } from "./counts.js";
import { randomGamma } from "./gamma.js";
import type { Random } from "./stream.js";
import { randomExponential, randomNormal } from "./ziggurat.js";

/** The law of the amount that one event carries: on 1, 2, 3, … or continuous. Either has mean 1 / rate. */
export type Marks = "geometric" | "exponential";

function markOf(exponential: number, marks: Marks, rate: number): number {
  if (marks === "exponential") return exponential / rate;
  return rate >= 1 ? 1 : 1 + Math.floor(exponential / -Math.log1p(-rate));
}

/** The sum of `events` marks, in a few draws. Geometric marks need `rate` ≤ 1. */
export function randomMarkSum(random: Random, marks: Marks, events: number, rate: number): number {
  if (events === 1) return markOf(randomExponential(random), marks, rate);
  if (marks === "exponential") return randomGamma(random, events) / rate;
  if (rate >= 1) return events;
  // The excess over one unit per event is negative binomial, which is Poisson with a gamma mean.
  return events + randomPoisson(random, (randomGamma(random, events) * (1 - rate)) / rate);
}

/** Below this intensity most links hold one event, and counting them is the quicker way. */
const FEW_EVENTS = 0.5;

/** The sum of the marks of a Poisson number of events, given that there is at least one. */
export function randomCompoundWeight(random: Random, marks: Marks, intensity: number, rate: number): number {
  if (intensity >= FEW_EVENTS) {
    if (marks === "exponential") return compoundExponential(random, intensity) / rate;
    return randomMarkSum(random, marks, randomPositivePoisson(random, intensity), rate);
  }
  const u = random();
  const single = 1 - intensity / 2;
  // Given that it chose one event, u is still uniform, and can draw that event's mark as well.
  if (u < single) return markOf(randomExponential(random, u / single), marks, rate);
  return randomMarkSum(random, marks, positivePoissonQuantile(u, intensity), rate);
}

// After the first event a Poisson process of intensity μ is left, and Gamma(1 + Poisson(μ)) is half the squared length
// of a normal vector around (√(2μ), 0). So the events need not be counted.
function compoundExponential(random: Random, intensity: number): number {
  const wait = randomExponential(random);
  // Without memory, an exponential modulo λ is an exponential given that it is below λ.
  const left = intensity * (Math.floor(wait / intensity) + 1) - wait;
  const x = Math.sqrt(2 * Math.max(0, left)) + randomNormal(random);
  const y = randomNormal(random);
  return (x * x + y * y) / 2;
}

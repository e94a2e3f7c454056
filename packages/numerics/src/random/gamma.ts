import type { Random } from "./stream.js";
import { randomExponential, randomNormal } from "./ziggurat.js";

/** Gamma with scale 1, by Marsaglia and Tsang (2000). */
export function randomGamma(random: Random, shape: number): number {
  if (shape === 1) return randomExponential(random);
  if (shape < 1) return randomGamma(random, shape + 1) * random() ** (1 / shape);
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const x = randomNormal(random);
    const e = c * x;
    if (e <= -1) continue;
    const u = random();
    if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < 3 * d * log1pBeyondCubic(e))
      return d * (1 + e) * (1 + e) * (1 + e);
  }
}

// The usual form of the acceptance test cancels to noise at shapes near 1e15.
function log1pBeyondCubic(e: number): number {
  if (Math.abs(e) > 1e-3) return Math.log1p(e) - e * (1 - e * (1 / 2 - e / 3));
  return -e * e * e * e * (1 / 4 - e * (1 / 5 - e / 6));
}

// Lin (1991), "Divergence measures based on the Shannon entropy".
import { exactSum } from "@regrain/numerics";
import { sumOf } from "./over-links.js";

/** In bits, between the shares of all flow. The arrays run over the observed links, and `expectedSum` over all pairs. */
export function jensenShannon(observed: Float64Array, expected: Float64Array, expectedSum: number): number {
  const observedSum = exactSum(observed);
  const bits = (own: number, other: number): number => (own > 0 ? own * Math.log2((2 * own) / (own + other)) : 0);
  const onLinks = sumOf(observed, (flow, link) => {
    const [p, q] = [flow / observedSum, expected[link] / expectedSum];
    return bits(p, q) + bits(q, p);
  });
  // Where nothing is observed, bits(q, 0) is q itself.
  const offLinks = 1 - exactSum(expected) / expectedSum;
  return Math.max(0, (onLinks + offLinks) / 2);
}

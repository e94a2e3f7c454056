import type { Weighted } from "./tiles.js";

/** Rescales the weights towards the totals, ports and slots in turn. It need not converge: `settle` and `route` finish. */
export function sweep(links: Weighted, sweeps: number): void {
  const { targets } = links;
  let [factors, sums] = [new Float64Array(targets.length).fill(1), new Float64Array(targets.length)];
  for (let pass = 0; pass <= 2 * sweeps; pass++) {
    applyAndSum(links, pass % 2 === 0 ? 0 : 2, factors, sums);
    toFactors(sums, targets);
    [factors, sums] = [sums, factors.fill(0)];
  }
}

/** Applies the factors of one family, which starts at this end of each link, and sums up the other family. */
function applyAndSum(
  { ends, weight, length }: Weighted,
  applied: number,
  factors: Float64Array,
  sums: Float64Array,
): void {
  const summed = 2 - applied;
  for (let link = 0, at = 0; link < length; link++, at += 4) {
    const scaled = weight[link] * factors[ends[at + applied]] * factors[ends[at + applied + 1]];
    weight[link] = scaled;
    sums[ends[at + summed]] += scaled;
    sums[ends[at + summed + 1]] += scaled;
  }
}

/** Both ends move at once, so each goes half the way. */
function toFactors(sums: Float64Array, targets: Float64Array): void {
  for (let margin = 0; margin < sums.length; margin++)
    sums[margin] = sums[margin] > 0 ? Math.sqrt(targets[margin] / sums[margin]) : 1;
}

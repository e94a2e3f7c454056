import type { Draft } from "./draft.js";

/** Rescales the weights towards the totals, ports and slots in turn. It need not converge: `settle` and `route` finish. */
export function sweep(draft: Draft, sweeps: number): void {
  const { ends, weight, targets, length } = draft;
  let [factors, sums] = [new Float64Array(targets.length).fill(1), new Float64Array(targets.length)];
  // Each pass applies one family's factors and sums up the other family.
  for (let pass = 0; pass <= 2 * sweeps; pass++) {
    const summed = pass % 2 === 0 ? 2 : 0;
    const applied = 2 - summed;
    for (let link = 0, at = 0; link < length; link++, at += 4) {
      const scaled = weight[link] * factors[ends[at + applied]] * factors[ends[at + applied + 1]];
      weight[link] = scaled;
      sums[ends[at + summed]] += scaled;
      sums[ends[at + summed + 1]] += scaled;
    }
    // Both ends move at once, so each goes half the way.
    for (let margin = 0; margin < sums.length; margin++)
      sums[margin] = sums[margin] > 0 ? Math.sqrt(targets[margin] / sums[margin]) : 1;
    [factors, sums] = [sums, factors.fill(0)];
  }
}

import { type PairTerm, randomStream } from "@regrain/core";
import { expectAllClose, expectClose, TOLERANCE } from "../expect.js";
import { type PairTable, pairSum } from "../pair-table.js";
import type { Fitted } from "./fitted.js";

const SIDES = ["out", "in"] as const;

/** Every sum that a metric can ask for equals the sum over the pairs, one by one. */
export function checkSums({ ensemble, table }: Fitted): void {
  const { probability, weight, directed } = table;
  const compare = (what: string, found: Float64Array, direct: Float64Array): void =>
    // A fast sum is accurate relative to the largest terms, and not to a node whose own terms all vanish.
    expectAllClose((node) => `${what} of node ${node}`, found, direct, TOLERANCE.sums, 1e-12 * Math.max(...direct));

  expectClose("expectedLinks()", ensemble.expectedLinks(), pairSum(table, probability), TOLERANCE.sums);
  for (const side of SIDES) {
    compare(`expectedDegrees().${side}`, ensemble.expectedDegrees()[side], nodeSums(table, probability, side, 1));
    const strengths = nodeSums(table, weight, side, directed ? 1 : 2);
    compare(`expectedStrengths().${side}`, ensemble.expectedStrengths()[side], strengths);
  }

  const values = Float64Array.from({ length: table.size }, randomStream("neighbour values"));
  const terms: Record<string, [PairTerm, Float64Array]> = {
    p: [(pair) => pair.probability, probability],
    "p²": [(pair) => pair.probability ** 2, probability.map((p) => p * p)],
    p·w: [(pair) => pair.probability * pair.weight, probability.map((p, cell) => p * weight[cell])],
  };
  for (const [name, [term, direct]] of Object.entries(terms)) {
    expectClose(`total(${name})`, ensemble.total(term), pairSum(table, direct), TOLERANCE.sums);
    for (const side of SIDES) {
      const what = `neighbourSums(${name}, "${side}")`;
      compare(what, ensemble.neighbourSums(term, side), nodeSums(table, direct, side, 0));
      compare(`weighted ${what}`, ensemble.neighbourSums(term, side, values), nodeSums(table, direct, side, 0, values));
    }
  }
}

function nodeSums(
  { size }: PairTable,
  terms: Float64Array,
  side: "out" | "in",
  loopCount: number,
  values?: Float64Array,
): Float64Array {
  const sums = new Float64Array(size);
  for (let node = 0; node < size; node++) {
    for (let other = 0; other < size; other++) {
      const term = terms[side === "out" ? node * size + other : other * size + node];
      sums[node] += term * (other === node ? loopCount : (values?.[other] ?? 1));
    }
  }
  return sums;
}

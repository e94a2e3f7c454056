import { pairCount } from "@regrain/core";
import { expectAllClose, expectThat, TOLERANCE } from "../expect.js";
import { forPairs, isPair } from "../pair-table.js";
import type { Fitted } from "./fitted.js";

/** `topPairs` lists what sorting all pairs gives, in any order among ties. */
export function checkTopPairs({ ensemble, table }: Fitted): void {
  const positive: number[] = [];
  forPairs(table, (cell) => {
    if (table.probability[cell] > 0) positive.push(table.probability[cell]);
  });
  const sorted = Float64Array.from(positive).sort().reverse();
  for (const count of [0, 1, 3 * table.size, pairCount(table) + 1]) {
    const { source, target, probability, weight } = ensemble.topPairs(count);
    const compare = (what: string, found: ArrayLike<number>, expected: ArrayLike<number>): void =>
      expectAllClose((rank) => `${what} at rank ${rank} of topPairs(${count})`, found, expected, TOLERANCE.sums);
    compare("p", probability, sorted.subarray(0, count));
    const cells = Array.from(source, (node, rank) => node * table.size + target[rank]);
    expectThat(
      new Set(cells).size === cells.length && source.every((node, rank) => isPair(table, node, target[rank])),
      `topPairs(${count}) lists a pair twice, or one that cannot link.`,
    );
    compare(
      "the listed pair's p",
      cells.map((cell) => table.probability[cell]),
      probability,
    );
    compare(
      "the flow",
      weight,
      cells.map((cell) => table.weight[cell]),
    );
  }
}

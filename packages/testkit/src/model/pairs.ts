import { expectAllClose, expectThat, ROUNDING, snapshot, TOLERANCE } from "../expect.js";
import { pairName } from "../pair-table.js";
import type { Fitted } from "./fitted.js";

/** Each pair's law is one that a network can follow. */
export function checkPairs({ table, ensemble, model }: Fitted): void {
  const { size, directed, selfLoops, probability, weight, logAbsence } = table;
  const { layer } = model.given;
  expectThat(
    snapshot([size, directed, selfLoops, ensemble.layer.strength]) ===
      snapshot([layer.size, layer.directed, layer.selfLoops, layer.strength]),
    "its ensemble is not on the layer that it was given.",
  );
  const problemAt = (cell: number): string | undefined => {
    const [p, flow] = [probability[cell], weight[cell]];
    const mirror = (cell % size) * size + Math.floor(cell / size);
    if (!(p >= 0 && p <= 1 && flow >= 0 && flow < Infinity)) return "is out of range";
    if (p > 0 !== flow > 0) return "must have both positive or both 0";
    if (!selfLoops && mirror === cell && p > 0) return "is a loop";
    if (!directed && (p !== probability[mirror] || flow !== weight[mirror])) return "differs from its reverse";
    return undefined;
  };
  for (let cell = 0; cell < probability.length; cell++) {
    const problem = problemAt(cell);
    if (!problem) continue;
    expectThat(
      false,
      `the pair ${pairName(table, cell)}, with p ${probability[cell]} and flow ${weight[cell]}, ${problem}.`,
    );
  }
  expectAllClose(
    (cell) => `1 − exp(logAbsence) of ${pairName(table, cell)}`,
    logAbsence.map((value) => -Math.expm1(value)),
    probability,
    TOLERANCE.sums,
    ROUNDING,
  );
}

import { type Draw, type Given, randomStream } from "@regrain/core";
import { expectClose, expectThat, TOLERANCE } from "../expect.js";
import { type PairTable, pairName } from "../pair-table.js";
import type { Fitted } from "./fitted.js";
import { cellMargins, nodeMargins } from "./margins.js";

const SAMPLES = 30;

type Flows = Pick<PairTable, "probability" | "weight">;

/** The expected flows and each sample have every node's totals and every coarse cell, and keep the known pairs. */
export function checkTotals({ model: { given }, table }: Fitted, draw: Draw, seed: number): void {
  expectKept("in the expected flows", given, table, TOLERANCE.target);
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const weight = new Float64Array(table.weight.length);
    draw(randomStream(seed, "totals", sample), (source, target, flow) => {
      weight[source * table.size + target] += flow;
    });
    expectKept(`in sample ${sample}`, given, { weight, probability: weight.map(Math.sign) }, TOLERANCE.sampledTotal);
  }
}

function expectKept(where: string, given: Given, { probability, weight }: Flows, tolerance: number): void {
  const { layer, knownPairs } = given;
  for (const margin of [...nodeMargins(layer, weight), ...cellMargins(given, weight)]) {
    expectClose(`${where}, ${margin.name}`, margin.found, margin.given, tolerance);
  }
  if (!knownPairs) return;
  for (const [at, flow] of knownPairs.weight.entries()) {
    const cell = knownPairs.source[at] * layer.size + knownPairs.target[at];
    const pair = `the known pair ${pairName(layer, cell)}`;
    const isLink = flow !== 0;
    expectThat(
      probability[cell] === Number(isLink),
      `${where}, ${pair} must ${isLink ? "always" : "never"} be linked.`,
    );
    if (flow > 0) expectClose(`${where}, the flow of ${pair}`, weight[cell], flow, TOLERANCE.target);
  }
}

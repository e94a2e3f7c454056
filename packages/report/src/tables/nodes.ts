import type { Ensemble, NodeTable } from "@regrain/core";
import { amount, score, shorten } from "../format.js";
import { largest } from "../measure/thin.js";
import { type Label, type Table, tabulate } from "./table.js";

const STRONGEST = 10;

export function describeNode({ ids, columns }: NodeTable, node: number): string {
  const name = columns.name?.[node];
  const id = shorten(ids[node], 40);
  return name && name !== ids[node] ? `${shorten(name, Math.max(12, 40 - id.length))} (${id})` : id;
}

/** Tells a certain link from one that only rounds to certain. */
export function probabilityText(probability: number): string {
  return probability < 1 && probability > 0.9999 ? "> 0.9999" : score(probability);
}

export function strongestNodesTable(ensemble: Ensemble, nodes: NodeTable, totals: Float64Array): Table {
  const { directed, strength } = ensemble.layer;
  const degrees = ensemble.expectedDegrees();
  const strongest = largest(totals, STRONGEST).sort((a, b) => totals[b] - totals[a]);
  const columns = (directed ? (["out", "in"] as const) : (["out"] as const)).flatMap((side): Label<number>[] => [
    { header: directed ? `Strength ${side}` : "Strength", text: (node) => amount(strength[side][node]) },
    { header: directed ? `Expected ${side}-degree` : "Expected degree", text: (node) => score(degrees[side][node], 1) },
  ]);
  const label: Label<number> = { header: "Node", text: (node) => describeNode(nodes, node) };
  return tabulate({ title: `The ${strongest.length} strongest nodes` }, strongest, [label], columns);
}

import type { Layer } from "../data/layer.js";
import type { NodeTable } from "../data/tables.js";
import { RegrainError, type Warning } from "../result.js";
import { describeFactor, isOtherUnit } from "../sources/causes.js";
import { describeUnmatched } from "../text.js";

/** Names the network's nodes that the node table lacks, if any. A table with none of them is for another network. */
export function describeUnlisted(ids: readonly string[], nodes: NodeTable | undefined): string {
  const listed = new Set(nodes?.ids ?? ids);
  const unlisted = ids.filter((id) => !listed.has(id));
  if (unlisted.length === 0) return "";
  const names = describeUnmatched(unlisted, listed);
  if (unlisted.length < ids.length) return `The node table lacks ${names}.`;
  throw new RegrainError("unknown-node", `The node table has none of the network's nodes: ${names}. Spell them alike.`);
}

/** Where the table has strengths, they tell whether its accounts are in the unit of the flows. Its rows start with the layer's. */
export function unitWarnings({ size, directed, strength }: Layer, table: NodeTable): Warning[] {
  const { strengthOut, strengthIn } = table;
  const both = (node: number): number => strength.out[node] + (directed ? strength.in[node] : 0);
  const ratioAt = (node: number): number => {
    if (table.strength) return both(node) / table.strength[node];
    const [out, into] = [strengthOut?.[node] ?? Number.NaN, strengthIn?.[node] ?? Number.NaN];
    if (strengthOut && strengthIn) return both(node) / (out + into);
    return directed ? strength.out[node] / out || strength.in[node] / into : Number.NaN;
  };
  const ratios = Float64Array.from({ length: size }, (_, node) => ratioAt(node))
    .filter((ratio) => ratio > 0 && ratio < Infinity)
    .sort();
  const unit = ratios[ratios.length >> 1] ?? 1;
  if (!isOtherUnit(unit)) return [];
  const message =
    `The network's flows are ${describeFactor(unit)} the strengths in the node table. If its other amounts are in the ` +
    "unit of those strengths, these results are wrong: convert them to the unit of the flows, or reconstruct with --trust nodes.";
  return [{ code: "other-unit", message }];
}

import { type FitTools, formatNumber, type Layer, type NodeValues, nameSome, RegrainError } from "@regrain/core";
import { exactSum } from "@regrain/numerics";

const ROUNDING = 1e-9;

export function quoteNode(node: number, { nodeName = String }: FitTools): string {
  return nameSome([nodeName(node)]);
}

/** The strengths, with the incoming ones rescaled to the sum of the outgoing ones. */
export function matchedTotals({ strength, totalStrength, directed }: Layer): NodeValues {
  const scale = totalStrength / exactSum(strength.in);
  return directed ? { out: strength.out, in: strength.in.map((total) => total * scale) } : strength;
}

/** Refuses totals that no network has. */
export function checkTotals(layer: Layer, tools: FitTools): void {
  if (!layer.strength.in.some((total) => total > 0)) {
    throw new RegrainError("empty-layer", "No node receives anything. Check the column of incoming strengths.");
  }
  const totals = matchedTotals(layer);
  const room = (node: number): number => layer.totalStrength - totals.in[node];
  const node = totals.out.findIndex((out, at) => out - room(at) > ROUNDING * layer.totalStrength);
  if (layer.selfLoops || node < 0) return;
  throw new RegrainError(
    "impossible-totals",
    `No network has these totals: ${quoteNode(node, tools)} sends ${formatNumber(totals.out[node])}, and all other nodes ` +
      `together receive ${formatNumber(Math.max(0, room(node)))}. Correct the totals, or allow flows within a node (--self-loops).`,
  );
}

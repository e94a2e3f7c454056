import { formatNumber, type Progress, type Reconstruction, RegrainError, topPartners } from "@regrain/core";
import type { Column } from "@regrain/io";
import { atRows } from "./node-columns.js";

/** Visiting all pairs of so many nodes takes a few minutes. */
const MOST_SCANNED = 50_000;

export function checkPartnersAffordable({ ensemble, result }: Reconstruction): void {
  if (ensemble.partners || result.nodes <= MOST_SCANNED) return;
  throw new RegrainError(
    "too-large",
    `For the model ${result.model}, --top-partners must visit all pairs, which is limited to ${formatNumber(MOST_SCANNED)} ` +
      `nodes; this network has ${formatNumber(result.nodes)}. Leave it out, and ask \`regrain query\` for the nodes that you need.`,
  );
}

/** A row for each node, direction and rank. `labels` are in the rows of the user's table. */
export function partnerColumns(
  { ensemble, rows }: Reconstruction,
  count: number,
  ids: readonly string[],
  labels: Record<string, Column>,
  onProgress: (progress: Progress) => void,
): Record<string, Column> {
  const { size, directed } = ensemble.layer;
  const [own, other, rank, probability, expected_weight]: number[][] = [[], [], [], [], []];
  const role: string[] = [];
  for (let node = 0; node < size; node++) {
    for (const side of directed ? (["in", "out"] as const) : (["out"] as const)) {
      const pairs = topPartners(ensemble, node, side, count);
      for (const [place, partner] of (side === "out" ? pairs.target : pairs.source).entries()) {
        own.push(rows[node]);
        other.push(rows[partner]);
        role.push(directed ? { in: "supplier", out: "customer" }[side] : "partner");
        rank.push(place + 1);
        probability.push(pairs.probability[place]);
        expected_weight.push(pairs.weight[place]);
      }
    }
    onProgress({ stage: "Partners", done: node + 1, total: size });
  }
  return {
    ...atRows({ id: ids }, own),
    role,
    rank,
    ...atRows({ partner: ids }, other),
    probability,
    expected_weight,
    ...atRows(labels, own),
    ...atRows(labels, other, "partner_"),
  };
}

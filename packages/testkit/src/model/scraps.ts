// What a survey could tell of a made-up network. Every scrap is true, so none contradicts another.
import { degrees, type Grouping, type Knowledge, type Links, type Network } from "@regrain/core";
import { forPairs } from "../pair-table.js";
import type { Trial } from "../trials.js";

export const SCRAPS = ["unknownCells", "knownPairs", "degrees", "purchases", "sales"] as const;
export type Scrap = (typeof SCRAPS)[number];

type Row = readonly [source: number, target: number, weight: number];

const isSurveyed = (node: number): boolean => node % 4 === 1;

export function scrapsOf({ network, known: { partition, coarseFlows } }: Trial): Required<Pick<Knowledge, Scrap>> {
  const all = degrees(network);
  const [out, into] = [all.out, all.in].map((side) =>
    side.map((count, node) => (isSurveyed(node) ? count : Number.NaN)),
  );
  const { source, target } = linksOf(rowsOf(coarseFlows).filter((_, cell) => cell % 5 === 0));
  const purchases = network.directed ? withGroups(network, partition, "in") : [];
  return {
    unknownCells: { source, target },
    knownPairs: linksOf(somePairs(network)),
    degrees: { out, in: network.directed ? into : out },
    purchases: linksOf(purchases.map(([node, group, flow]) => [group, node, flow])),
    sales: linksOf(withGroups(network, partition, "out")),
  };
}

/** Some flows, some links of unknown size, and some pairs without a link. */
function somePairs(network: Network): Row[] {
  const flows = new Map(rowsOf(network).map(([source, target, flow]) => [source * network.size + target, flow]));
  const rows: Row[] = [];
  let [linked, unlinked] = [0, 0];
  forPairs(network, (cell, source, target) => {
    const flow = flows.get(cell);
    if (flow === undefined) {
      if (unlinked++ % 29 === 0) rows.push([source, target, 0]);
    } else if (linked++ % 7 === 0) rows.push([source, target, linked % 3 === 0 ? Number.NaN : flow]);
  });
  return rows;
}

/** The flow of each surveyed node with each group, as node, group and flow. */
function withGroups(network: Network, { groups, groupOf }: Grouping, side: "out" | "in"): Row[] {
  const sums = new Float64Array(network.size * groups);
  for (const [source, target, flow] of rowsOf(network)) {
    if (side === "out") sums[source * groups + groupOf[target]] += flow;
    if (side === "in" || !network.directed) sums[target * groups + groupOf[source]] += flow;
  }
  const rows = Array.from(sums, (flow, at): Row => [Math.floor(at / groups), at % groups, flow]);
  return rows.filter(([node, , flow]) => isSurveyed(node) && flow > 0);
}

function rowsOf({ source, target, weight }: Links): Row[] {
  return Array.from(weight, (flow, link) => [source[link], target[link], flow]);
}

function linksOf(rows: readonly Row[]): Links {
  return {
    source: Int32Array.from(rows, (row) => row[0]),
    target: Int32Array.from(rows, (row) => row[1]),
    weight: Float64Array.from(rows, (row) => row[2]),
  };
}

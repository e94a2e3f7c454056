import { aggregateLayer, type Layer, type Shape } from "../data/layer.js";
import { nodeTotals } from "../data/network.js";
import type { Grouping } from "../data/partition.js";
import type { Links } from "../data/tables.js";

/** Totals closer than this, relative to their size, differ only by rounding. */
export const TOTALS_TOLERANCE = 1e-4;

export type Side = "out" | "in";

/** One group's total on one side, by both sources. */
export interface GroupTotal {
  readonly group: number;
  readonly side: Side;
  readonly table: number;
  readonly nodes: number;
}

export function sidesOf({ directed }: Pick<Shape, "directed">): Side[] {
  return directed ? ["out", "in"] : ["out"];
}

export function groupTotals(layer: Layer, partition: Grouping, flows: Links): GroupTotal[] {
  const groups = aggregateLayer(layer, partition);
  const table = nodeTotals(groups, flows, flows.weight);
  return sidesOf(layer).flatMap((side) =>
    Array.from(groups.strength[side], (nodes, group) => ({ group, side, table: table[side][group], nodes })),
  );
}

export function differ(a: number, b: number): boolean {
  return Math.abs(a - b) > TOTALS_TOLERANCE * Math.max(a, b);
}

/** The median ratio of table to nodes, which a few stray groups do not move; exactly 1 if it is that but for rounding. */
export function unitOf(totals: readonly GroupTotal[]): number {
  const ratios = totals.filter(({ table, nodes }) => table > 0 && nodes > 0).map(({ table, nodes }) => table / nodes);
  const median = Float64Array.from(ratios).sort()[(ratios.length - 1) >> 1] ?? 1;
  return differ(median, 1) ? median : 1;
}

/** What one unit of the strengths is in the coarse table: 0.001 for a table in thousands. */
export function tableUnit(layer: Layer, partition: Grouping, flows: Links): number {
  return unitOf(groupTotals(layer, partition, flows));
}

/** From 0 to 1: the share of the totals on which the sources differ, whatever their units. */
export function disagreement(totals: readonly GroupTotal[]): number {
  const sumOf = (term: (total: GroupTotal) => number): number => totals.reduce((sum, total) => sum + term(total), 0);
  const [inTable, inNodes] = [sumOf(({ table }) => table), sumOf(({ nodes }) => nodes)];
  return sumOf(({ table, nodes }) => Math.abs(table / inTable - nodes / inNodes)) / 2;
}

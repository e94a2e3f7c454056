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

/** A ratio this close to a power of ten is that power, and the rest is noise in the sources. */
const NOISE = 0.1;
/** A ratio that this share of the totals have in common is no accident. */
const COMMON = 0.25;

/** The ratio of table to nodes that many totals share, or failing that the median. A few stray groups move neither. */
export function unitOf(totals: readonly GroupTotal[]): number {
  const positive = totals.filter(({ table, nodes }) => table > 0 && nodes > 0);
  const ratios = Float64Array.from(positive, ({ table, nodes }) => table / nodes).sort();
  let shared = { count: 0, ratio: 1 };
  for (let low = 0, high = 0; high < ratios.length; high++) {
    while (differ(ratios[low], ratios[high])) low++;
    if (high - low + 1 > shared.count) shared = { count: high - low + 1, ratio: ratios[(low + high) >> 1] };
  }
  const isShared = shared.count >= Math.max(2, COMMON * ratios.length);
  const ratio = isShared ? shared.ratio : (ratios[(ratios.length - 1) >> 1] ?? 1);
  const power = Number(`1e${Math.round(Math.log10(ratio))}`);
  return (isShared ? differ(ratio, power) : Math.abs(ratio / power - 1) > NOISE) ? ratio : power;
}

/** What one unit of the strengths is in the coarse table: 0.001 for a table in thousands. @internal */
export function tableUnit(layer: Layer, partition: Grouping, flows: Links): number {
  return unitOf(groupTotals(layer, partition, flows));
}

/** From 0 to 1: the share of the totals on which the sources differ, whatever their units. */
export function disagreement(totals: readonly GroupTotal[]): number {
  const sumOf = (term: (total: GroupTotal) => number): number => totals.reduce((sum, total) => sum + term(total), 0);
  const [inTable, inNodes] = [sumOf(({ table }) => table), sumOf(({ nodes }) => nodes)];
  return sumOf(({ table, nodes }) => Math.abs(table / inTable - nodes / inNodes)) / 2;
}

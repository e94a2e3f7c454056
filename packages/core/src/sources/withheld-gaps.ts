// How the sources compare while some cells of the table are withheld.
import { exactSum } from "@regrain/numerics";
import { aggregateLayer, type Layer } from "../data/layer.js";
import { nodeTotals } from "../data/network.js";
import type { Grouping } from "../data/partition.js";
import type { Links } from "../data/tables.js";
import { OTHER_UNIT } from "./causes.js";
import type { CoarseTable } from "./coarse-table.js";
import { type GroupTotal, groupTotals, sidesOf, TOTALS_TOLERANCE, unitOf } from "./gaps.js";

/** The sum of the strengths, also if one side is missing. */
export function sumOfNodes(layer: Layer): number {
  return Math.max(...sidesOf(layer).map((side) => exactSum(layer.strength[side])));
}

/**
 * The table's unit, from the groups that have nothing withheld. Failing those, the published cells are only a lower
 * bound, and the unit is the least power of 1,000 at which the nodes have room for them.
 */
export function unitBeside(layer: Layer, partition: Grouping, { flows, withheld }: CoarseTable): number {
  const holes = nodeTotals(aggregateLayer(layer, partition), withheld);
  const whole = groupTotals(layer, partition, flows).filter(
    ({ group, side, table, nodes }) => table > 0 && nodes > 0 && holes[side][group] === 0,
  );
  if (whole.length > 0) return unitOf(whole);
  const published = exactSum(flows.weight) * (layer.directed ? 1 : 2);
  return published > 0 ? 1000 ** Math.ceil(Math.log10(published / sumOfNodes(layer) / OTHER_UNIT) / 3) : 1;
}

/** By what share the sources typically differ: in the totals that withheld cells cannot explain, or once those are `filled`. */
export function noiseBeside(
  layer: Layer,
  partition: Grouping,
  table: CoarseTable,
  filled: Links,
  unit: number,
): number {
  const holes = nodeTotals(aggregateLayer(layer, partition), table.withheld);
  const medianGap = (totals: readonly GroupTotal[]): number => {
    const gaps = totals
      .filter(({ nodes }) => nodes > 0)
      .map((total) => Math.abs(total.table - unit * total.nodes) / Math.max(total.table, unit * total.nodes))
      .sort((a, b) => a - b);
    return gaps[gaps.length >> 1] ?? 0;
  };
  const unexplained = groupTotals(layer, partition, table.flows).filter(
    (total) => holes[total.side][total.group] === 0 || total.table > unit * total.nodes,
  );
  const noise = Math.max(medianGap(unexplained), medianGap(groupTotals(layer, partition, filled)));
  return noise > TOTALS_TOLERANCE ? noise : 0;
}

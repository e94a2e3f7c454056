import { exactSum, fitTable } from "@regrain/numerics";
import { aggregateLayer, type Layer, type NodeValues, perDirection } from "../data/layer.js";
import { mergeLinks } from "../data/merge-links.js";
import { nodeTotals } from "../data/network.js";
import type { Grouping } from "../data/partition.js";
import type { Links } from "../data/tables.js";
import { OTHER_UNIT } from "./causes.js";
import type { CoarseTable } from "./coarse-table.js";
import { groupTotals, type Side, sidesOf, TOTALS_TOLERANCE, unitOf } from "./gaps.js";

/** Below this share of its row and column, a filled cell is one that the totals force to be empty. */
const EMPTY = 1e-7;

/** RAS on a table between groups. An undirected one stays so, and its inner flows count twice in the totals. */
export function rescaleTable(
  flows: Links,
  totals: NodeValues,
  directed: boolean,
): { flows: Links; gap: number; group: number } {
  const cells = directed ? flows : joinLinks(flows, { ...flows, source: flows.target, target: flows.source });
  const { weight, gap, entry } = fitTable(cells, totals.out, totals.in);
  const count = flows.weight.length;
  const fitted = directed ? weight : flows.weight.map((_, cell) => (weight[cell] + weight[count + cell]) / 2);
  return { flows: { source: flows.source, target: flows.target, weight: fitted }, gap, group: entry };
}

/**
 * The withheld cells share what the nodes' totals leave over after the published ones. `missing` is a side on which the
 * nodes have no totals; there, a group takes in proportion to its published flows.
 */
export function fillCells(
  layer: Layer,
  partition: Grouping,
  table: CoarseTable,
  missing?: Side,
): { flows: Links; filled: Links } {
  const groups = aggregateLayer(layer, partition);
  const { source, target } = table.withheld;
  const published = nodeTotals(groups, table.flows, table.flows.weight);
  const unit = unitBeside(layer, partition, table);
  const noise = noiseBeside(layer, partition, table, unit);
  const left = perDirection(layer.directed, (side) =>
    groups.strength[side].map((total, group) => {
      const rest = positivePart(unit * total - published[side][group], noise * unit * total);
      return rest > EMPTY * unit * total ? rest : 0;
    }),
  );
  const holes = nodeTotals(groups, table.withheld);
  const share = perDirection(layer.directed, (side) =>
    side === missing
      ? published[side].map((total) => total || EMPTY * unit * layer.totalStrength)
      : left[side].map((rest, group) => (holes[side][group] > 0 ? rest : 0)),
  );
  const alone = soleMembers(layer, partition);
  const seed = table.withheld.weight.map((_, cell) =>
    source[cell] === target[cell] && alone[source[cell]] ? 0 : share.out[source[cell]] * share.in[target[cell]],
  );
  const seeded = nodeTotals(groups, table.withheld, seed);
  const wanted = perDirection(layer.directed, (side) =>
    share[side].map((rest, group) => (seeded[side][group] > 0 ? rest : 0)),
  );
  const [known, ends] = missing === "in" ? (["out", source] as const) : (["in", target] as const);
  // Where the sources disagree the fit cannot converge. Its nearest outcome will do, as the rest is reconciled next.
  const weight = missing
    ? seed.map((value, cell) => value && (value / seeded[known][ends[cell]]) * wanted[known][ends[cell]])
    : rescaleTable({ source, target, weight: seed }, wanted, layer.directed).flows.weight;
  const sizeAt = (cell: number): number => Math.min(wanted.out[source[cell]], wanted.in[target[cell]]);
  const mostAt = (cell: number): number => (missing ? Infinity : sizeAt(cell));
  const same = Int32Array.from({ length: groups.size }, (_, group) => group);
  const filled = mergeLinks(
    {
      source,
      target,
      weight: weight.map((flow, cell) => (flow > EMPTY * sizeAt(cell) ? Math.min(flow, mostAt(cell)) : 0)),
    },
    same,
    groups,
  );
  return { flows: mergeLinks(joinLinks(table.flows, filled), same, groups), filled };
}

/**
 * The table's unit, from the groups that have nothing withheld. Failing those, the published cells are only a lower
 * bound, and the unit is the least power of 1,000 at which the nodes have room for them.
 */
function unitBeside(layer: Layer, partition: Grouping, { flows, withheld }: CoarseTable): number {
  const holes = nodeTotals(aggregateLayer(layer, partition), withheld);
  const totals = groupTotals(layer, partition, flows).filter(({ table, nodes }) => table > 0 && nodes > 0);
  const whole = totals.filter(({ group, side }) => holes[side][group] === 0);
  if (whole.length > 0) return unitOf(whole);
  const published = flows.weight.reduce((sum, flow) => sum + flow, 0) * (layer.directed ? 1 : 2);
  const inNodes = Math.max(...sidesOf(layer).map((side) => exactSum(layer.strength[side])));
  return published > 0 ? 1000 ** Math.ceil(Math.log10(published / inNodes / OTHER_UNIT) / 3) : 1;
}

/** By what share the sources typically differ, in the totals that withheld cells cannot explain. */
function noiseBeside(layer: Layer, partition: Grouping, { flows, withheld }: CoarseTable, unit: number): number {
  const holes = nodeTotals(aggregateLayer(layer, partition), withheld);
  const gaps = groupTotals(layer, partition, flows)
    .filter(({ group, side, table, nodes }) => nodes > 0 && (holes[side][group] === 0 || table > unit * nodes))
    .map(({ table, nodes }) => Math.abs(table - unit * nodes) / Math.max(table, unit * nodes))
    .sort((a, b) => a - b);
  const noise = gaps[gaps.length >> 1] ?? 0;
  return noise > TOTALS_TOLERANCE ? noise : 0;
}

/** About the mean of an amount that cannot be negative, and was measured as `value` with this error. */
function positivePart(value: number, error: number): number {
  return (value + Math.hypot(value, 2 * error)) / 2;
}

/** Per group, whether it lacks a pair of nodes to carry a flow inside it. */
function soleMembers({ selfLoops }: Layer, { groups, groupOf }: Grouping): boolean[] {
  const sizes = new Int32Array(groups);
  for (const group of groupOf) sizes[group]++;
  return Array.from(sizes, (size) => size === 1 && !selfLoops);
}

function joinLinks(first: Links, second: Links): Links {
  return {
    source: Int32Array.from([...first.source, ...second.source]),
    target: Int32Array.from([...first.target, ...second.target]),
    weight: Float64Array.from([...first.weight, ...second.weight]),
  };
}

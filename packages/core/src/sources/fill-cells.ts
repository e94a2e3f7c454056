import { aggregateLayer, type Layer, perDirection } from "../data/layer.js";
import { joinLinks, mergeLinks } from "../data/merge-links.js";
import { nodeTotals } from "../data/network.js";
import type { Grouping, Partition } from "../data/partition.js";
import type { Links } from "../data/tables.js";
import type { Claims } from "./claims.js";
import type { CoarseTable } from "./coarse-table.js";
import { differ, groupTotals, type Side } from "./gaps.js";
import { overfilledGroups } from "./overfilled.js";
import { fitNodesToTable, type Trust } from "./reconcile.js";
import { rescaleTable } from "./rescale-table.js";
import { OF_THE_MOST } from "./share-out.js";
import { noiseBeside, sumOfNodes, unitBeside } from "./withheld-gaps.js";

/** What there is to fill the withheld cells from. */
export interface Filling {
  readonly layer: Layer;
  readonly partition: Partition;
  readonly table: CoarseTable;
  /** A side on which the nodes have no totals; there, a group takes in proportion to its published flows. */
  readonly missingSide?: Side;
  readonly claims?: Claims;
  readonly trust?: Trust;
}

/** Below this share of its row and column, a filled cell is one that the totals force to be empty. */
const EMPTY = 1e-7;
/** Cutting an inner flow lowers its group's totals, and so what it can carry. */
const CUTS = 50;

/** The withheld cells get what is known to flow in them, and share what the nodes' totals leave over. */
export function fillCells(filling: Filling): { flows: Links; filled: Links } {
  const { layer, partition, table, missingSide, trust } = filling;
  const groups = aggregateLayer(layer, partition);
  const same = Int32Array.from({ length: groups.size }, (_, group) => group);
  const cellsWith = (weight: Float64Array): Links => mergeLinks({ ...table.withheld, weight }, same, groups);
  const tableWith = (weight: Float64Array): Links =>
    mergeLinks(joinLinks(table.flows, cellsWith(weight)), same, groups);

  const unit = unitBeside(layer, partition, table);
  const least = claimedFlows(filling).map((flow) => flow * (trust === "nodes" ? unit : 1));
  const shared = shareRemainders(filling, tableWith(least), unit).map((flow, cell) => flow + least[cell]);
  const noise = noiseBeside(layer, partition, table, tableWith(shared), unit);
  const weight = lostInNoise(filling, noise * unit).map((flow, cell) => Math.max(flow, shared[cell]));

  // If the sources agree, the model can move an inner flow that is too large to the other cells.
  const totals = groupTotals(layer, partition, tableWith(weight));
  const agree = totals.every((total) => !differ(total.table, unit * total.nodes));
  const canScale = !missingSide && totals.every((total) => total.table === 0 || total.nodes > 0);
  for (let cut = 0; !agree && canScale && cut < CUTS; cut++) {
    if (!cutInnerFlows(filling, tableWith(weight), weight, least)) break;
  }
  return { flows: tableWith(weight), filled: cellsWith(weight) };
}

/** For each withheld cell, the most that the claims of either end put into it, beyond any published part. */
function claimedFlows({ layer, partition: { groups, groupOf }, table, claims }: Filling): Float64Array {
  const keyOf = (from: number, to: number): number => from * groups + to;
  const [sent, received] = [claims?.out ?? [], claims?.in ?? []].map((list) => {
    const sums = new Map<number, number>();
    for (const { node, group, flow } of list) {
      const key = keyOf(groupOf[node], group);
      sums.set(key, (sums.get(key) ?? 0) + flow);
    }
    return (own: number, other: number): number => sums.get(keyOf(own, other)) ?? 0;
  });
  const { flows, withheld } = table;
  const published = new Map(Array.from(flows.weight, (flow, at) => [keyOf(flows.source[at], flows.target[at]), flow]));
  return withheld.weight.map((_, cell) => {
    const [from, to] = [withheld.source[cell], withheld.target[cell]];
    const claimed = Math.max(sent(from, to), received(to, from)) / (!layer.directed && from === to ? 2 : 1);
    return Math.max(0, claimed - (published.get(keyOf(from, to)) ?? 0));
  });
}

function shareRemainders({ layer, partition, table, missingSide }: Filling, firm: Links, unit: number): Float64Array {
  const groups = aggregateLayer(layer, partition);
  const { source, target } = table.withheld;
  const [published, holes] = [nodeTotals(groups, firm, firm.weight), nodeTotals(groups, table.withheld)];
  const share = perDirection(layer.directed, (side) => {
    if (side === missingSide) {
      const little = EMPTY * unit * sumOfNodes(layer);
      return published[side].map((total) => total || little);
    }
    return groups.strength[side].map((total, group) => {
      const rest = unit * total - published[side][group];
      return holes[side][group] > 0 && rest > EMPTY * unit * total ? rest : 0;
    });
  });
  const isOpen = openCells(layer, partition, table);
  const seed = isOpen.map((open, cell) => open * share.out[source[cell]] * share.in[target[cell]]);
  const seeded = nodeTotals(groups, table.withheld, seed);
  const wanted = perDirection(layer.directed, (side) =>
    share[side].map((rest, group) => (seeded[side][group] > 0 ? rest : 0)),
  );
  if (missingSide) {
    const [known, ends] = missingSide === "in" ? (["out", source] as const) : (["in", target] as const);
    return seed.map((value, cell) => value && (value / seeded[known][ends[cell]]) * wanted[known][ends[cell]]);
  }
  // Where the sources disagree the fit cannot converge. Its nearest outcome will do, as the rest is reconciled next.
  return rescaleTable({ source, target, weight: seed }, wanted, layer.directed).flows.weight.map((flow, cell) => {
    const most = Math.min(wanted.out[source[cell]], wanted.in[target[cell]]);
    return flow > EMPTY * most ? Math.min(flow, most) : 0;
  });
}

/** Totals that are off by `error` times their strength cannot tell a cell's share of that from none. */
function lostInNoise({ layer, partition, table, missingSide }: Filling, error: number): Float64Array {
  const groups = aggregateLayer(layer, partition);
  const holes = nodeTotals(groups, table.withheld);
  const perHole = (side: Side, group: number): number =>
    side === missingSide ? Infinity : (error * groups.strength[side][group]) / holes[side][group];
  const { source, target } = table.withheld;
  return openCells(layer, partition, table).map(
    (open, cell) => open * Math.min(perHole("out", source[cell]), perHole("in", target[cell])),
  );
}

/** Lowers the withheld inner flows that distinct nodes cannot carry, and tells whether there were any. */
function cutInnerFlows(
  { layer, partition, table }: Filling,
  flows: Links,
  weight: Float64Array,
  least: Float64Array,
): boolean {
  const overfilled = overfilledGroups(fitNodesToTable(layer, partition, flows), partition, flows, 0);
  const excess = new Map(overfilled.map(({ group, flow, most }) => [group, flow - OF_THE_MOST * most]));
  const { source, target } = table.withheld;
  const cells = [...weight.keys()].filter(
    (cell) => source[cell] === target[cell] && excess.has(source[cell]) && weight[cell] > least[cell],
  );
  for (const cell of cells) weight[cell] = Math.max(least[cell], weight[cell] - (excess.get(source[cell]) ?? 0));
  return cells.length > 0;
}

/** 1 for each withheld cell, or 0 if it lacks a pair of nodes to carry a flow. */
function openCells({ selfLoops }: Layer, { groups, groupOf }: Grouping, { withheld }: CoarseTable): Float64Array {
  const sizes = new Int32Array(groups);
  for (const group of groupOf) sizes[group]++;
  const { source, target } = withheld;
  return withheld.weight.map((_, cell) =>
    Number(selfLoops || source[cell] !== target[cell] || sizes[source[cell]] > 1),
  );
}

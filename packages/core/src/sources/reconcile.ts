import { exactSum } from "@regrain/numerics";
import { aggregateLayer, type Layer, perDirection } from "../data/layer.js";
import type { Partition } from "../data/partition.js";
import type { Links } from "../data/tables.js";
import { RegrainError } from "../result.js";
import { formatNumber, nameSome } from "../text.js";
import { differ, type GroupTotal, groupTotals, type Side } from "./gaps.js";
import { rescaleTable } from "./rescale-table.js";

/** Which source is right where the two disagree. */
export type Trust = "table" | "nodes";

/** How the totals were made to agree. */
export interface Reconciliation {
  readonly trusted: Trust;
  /** The totals that differed by more than rounding. `factor` is what the other source was multiplied by. */
  readonly groups: readonly {
    readonly group: string;
    readonly side: Side;
    readonly table: number;
    readonly nodes: number;
    readonly factor: number | null;
  }[];
}

const RESCALED_TO = 1e-6;

/** The strengths as shares of their group's total in the table. */
export function fitNodesToTable(layer: Layer, partition: Partition, flows: Links): Layer {
  const totals = groupTotals(layer, partition, flows);
  refuseEmpty(
    totals.find(({ table, nodes }) => table > 0 && nodes === 0),
    partition,
  );
  const strength = perDirection(layer.directed, (side) => {
    const factors = totals.filter((total) => total.side === side).map(({ table, nodes }) => nodes && table / nodes);
    return scaledByGroup(layer.strength[side], factors, partition.groupOf);
  });
  return { ...layer, strength, totalStrength: exactSum(strength.out) };
}

function scaledByGroup(values: Float64Array, factors: readonly number[], groupOf: Int32Array): Float64Array {
  const scaled = new Float64Array(values.length);
  for (let node = 0; node < values.length; node++) scaled[node] = values[node] * factors[groupOf[node]];
  return scaled;
}

/** The table rescaled to the summed strengths. If those differ between the sides, the outgoing ones set the total. */
export function fitTableToNodes(layer: Layer, partition: Partition, flows: Links): Links {
  const { strength } = aggregateLayer(layer, partition);
  const ratio = exactSum(strength.out) / exactSum(strength.in);
  const fitted = rescaleTable(
    flows,
    { out: strength.out, in: strength.in.map((total) => total * ratio) },
    layer.directed,
  );
  if (!(fitted.gap <= RESCALED_TO)) {
    throw new RegrainError(
      "impossible-totals",
      "The coarse table cannot be rescaled to the nodes' totals while its empty cells stay empty: group " +
        `${nameSome([partition.names[fitted.group]])} is furthest off. Check its row and column, or use --trust table.`,
    );
  }
  const positive = (_: number, cell: number): boolean => fitted.flows.weight[cell] > 0;
  const { source, target, weight } = fitted.flows;
  return { source: source.filter(positive), target: target.filter(positive), weight: weight.filter(positive) };
}

export function reconciliationOf(
  totals: readonly GroupTotal[],
  names: readonly string[],
  trusted: Trust,
): Reconciliation {
  const groups = totals
    .filter(({ table, nodes }) => differ(table, nodes))
    .map(({ group, side, table, nodes }) => {
      const factor = trusted === "table" ? table / nodes : nodes / table;
      return { group: names[group], side, table, nodes, factor: Number.isFinite(factor) ? factor : null };
    });
  return { trusted, groups };
}

function refuseEmpty(total: GroupTotal | undefined, { names }: Partition): void {
  if (!total) return;
  const verb = total.side === "out" ? "send" : "receive";
  throw new RegrainError(
    "impossible-flow",
    `By the coarse table, group ${nameSome([names[total.group]])} ${verb}s ${formatNumber(total.table)}, but its nodes ` +
      `${verb} nothing. Check their strengths and the direction of the table, or use --trust nodes.`,
  );
}

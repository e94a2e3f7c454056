import type { AggregatorInput, DistanceTable, NodeTable, Random } from "@regrain/core";
import { shuffled } from "./shuffle.js";

const TOWNS = 6;
const NODES = 60;
const KM_PER_DEGREE = 111;

/** Four-digit ids, a `group` column and coordinates in towns about 1,000 km apart; without and with distances. */
export function madeUpInputs(random: Random): AggregatorInput[] {
  const towns = Array.from({ length: NODES }, (_, node) => node % TOWNS);
  const ids = towns.map((town, node) => `${10 + 3 * town}${10 + node}`);
  const lat = Float64Array.from(towns, (town) => 9 * (town % 2) + random() / 2);
  const lon = Float64Array.from(towns, (town) => 9 * Math.floor(town / 2) + random() / 2);
  const columns = { group: towns.map((town) => `Town ${town + 1}`), name: ids.map((id) => `Firm ${id}`) };
  const nodes = { ids, columns, lat, lon };
  const pairs = ids.flatMap((_, a) => ids.slice(0, a).map((_, b) => [a, b]));
  const distances = {
    ids,
    source: Int32Array.from(pairs, ([a]) => a),
    target: Int32Array.from(pairs, ([, b]) => b),
    km: Float64Array.from(pairs, ([a, b]) => Math.round(KM_PER_DEGREE * Math.hypot(lat[a] - lat[b], lon[a] - lon[b]))),
  };
  return [{ nodes }, { nodes, distances }];
}

/** The same facts, with the rows of both tables in another order. */
export function reordered({ nodes, distances }: AggregatorInput, random: Random): AggregatorInput {
  return { nodes: reorderedNodes(nodes, random), distances: distances && reorderedDistances(distances, random) };
}

function reorderedNodes({ ids, columns, ...numbers }: NodeTable, random: Random): NodeTable {
  const rows = shuffled(ids.length, random);
  const text = (column: readonly string[]): string[] => rows.map((row) => column[row]);
  return {
    ...Object.fromEntries(
      Object.entries(numbers).map(([name, column]) => [name, column && Float64Array.from(rows, (row) => column[row])]),
    ),
    ids: text(ids),
    columns: Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, text(column)])),
  };
}

function reorderedDistances({ ids, source, target, km }: DistanceTable, random: Random): DistanceTable {
  const rows = shuffled(km.length, random);
  const last = ids.length - 1;
  return {
    ids: ids.toReversed(),
    source: Int32Array.from(rows, (row) => last - source[row]),
    target: Int32Array.from(rows, (row) => last - target[row]),
    km: Float64Array.from(rows, (row) => km[row]),
  };
}

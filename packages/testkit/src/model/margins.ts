import type { Given } from "@regrain/core";
import { forPairs, pairName } from "../pair-table.js";

/** A total that the model was given, beside what some flows add up to. */
export interface Margin {
  readonly name: string;
  readonly given: number;
  readonly found: number;
  /** The part of `found` that lies on the diagonal: a node's loop, or all of a group's inner cell. */
  readonly diagonal: number;
}

/** `flows` is an N × N matrix by rows, of which an undirected layer uses the upper triangle. */
export function nodeMargins(layer: Given["layer"], flows: Float64Array): Margin[] {
  const { size, directed, strength } = layer;
  const out = new Float64Array(size);
  const sums = { out, in: directed ? new Float64Array(size) : out };
  forPairs(layer, (cell, source, target) => {
    sums.out[source] += flows[cell];
    sums.in[target] += flows[cell];
  });
  return (directed ? (["out", "in"] as const) : (["out"] as const)).flatMap((side) =>
    Array.from(sums[side], (found, node) => ({
      name: `the ${directed ? `${side}-` : ""}strength of node ${node}`,
      given: strength[side][node],
      found,
      diagonal: (directed ? 1 : 2) * flows[node * (size + 1)],
    })),
  );
}

/** The empty cells are among them, and the withheld ones are not. None if the model has no table. */
export function cellMargins({ layer, partition, coarseFlows, unknownCells }: Given, flows: Float64Array): Margin[] {
  if (!partition || !coarseFlows) return [];
  const { groups, groupOf } = partition;
  const shape = { size: groups, directed: layer.directed, selfLoops: true };
  const cellOf = (from: number, to: number): number =>
    layer.directed || from <= to ? from * groups + to : to * groups + from;
  const [given, found] = [0, 1].map(() => new Float64Array(groups * groups));
  for (const [at, flow] of coarseFlows.weight.entries())
    given[cellOf(coarseFlows.source[at], coarseFlows.target[at])] = flow;
  forPairs(layer, (pair, source, target) => {
    found[cellOf(groupOf[source], groupOf[target])] += flows[pair];
  });
  const withheld = new Set(unknownCells?.source.map((from, at) => cellOf(from, unknownCells.target[at])));
  const margins: Margin[] = [];
  forPairs(shape, (cell, from, to) => {
    const name = `the coarse cell ${pairName(shape, cell)}`;
    if (!withheld.has(cell))
      margins.push({ name, given: given[cell], found: found[cell], diagonal: from === to ? found[cell] : 0 });
  });
  return margins;
}

import type { Grouping } from "./partition.js";

/** The nodes of one level of resolution, and which of their pairs can hold a link. */
export interface Shape {
  readonly size: number;
  readonly directed: boolean;
  readonly selfLoops: boolean;
}

/** One value per node and direction. In an undirected layer both are the same array. */
export interface NodeValues {
  readonly out: Float64Array;
  readonly in: Float64Array;
}

/** A level of resolution without its links: what every model may know. */
export interface Layer extends Shape {
  readonly strength: NodeValues;
  /** W*, the sum of the (outgoing) strengths. */
  readonly totalStrength: number;
}

/** How many pairs can hold a link. */
export function pairCount({ size, directed, selfLoops }: Shape): number {
  return (size * (size - 1)) / (directed ? 1 : 2) + (selfLoops ? size : 0);
}

/** Computes each direction, or just one when they are the same. */
export function perDirection(directed: boolean, compute: (side: "out" | "in") => Float64Array): NodeValues {
  const out = compute("out");
  return { out, in: directed ? compute("in") : out };
}

function sumByGroup(values: Float64Array, groupOf: Int32Array, groups: number): Float64Array {
  const sums = new Float64Array(groups);
  for (let node = 0; node < values.length; node++) sums[groupOf[node]] += values[node];
  return sums;
}

/** The layer of the groups: strengths add up, and self-loops hold the flow inside a group. */
export function aggregateLayer(layer: Layer, { groups, groupOf }: Grouping): Layer {
  const strength = perDirection(layer.directed, (side) => sumByGroup(layer.strength[side], groupOf, groups));
  return { size: groups, directed: layer.directed, selfLoops: true, strength, totalStrength: layer.totalStrength };
}

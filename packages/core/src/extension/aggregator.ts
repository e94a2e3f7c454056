import type { Partition } from "../data/partition.js";
import type { DistanceTable, NodeTable } from "../data/tables.js";
import type { Result, Warning } from "../result.js";
import type { Contribution } from "./contribution.js";

export const Aggregator: unique symbol = Symbol.for("regrain.Aggregator");

/** Nodes → partition. */
export interface Aggregator<O = unknown> extends Contribution<O> {
  partition(input: AggregatorInput, options: O, warn: (warning: Warning) => void): Result<Partition>;
}

/** Every cut of one network gets the same object, so it can key a `WeakMap` of shared work. */
export interface AggregatorInput {
  /** Just the nodes to group. One that the user's node table lacks has missing values. */
  readonly nodes: NodeTable;
  /** May cover more nodes, in any order. */
  readonly distances?: DistanceTable;
  /** The groups that the user's coarse table names, where there is one. */
  readonly tableLabels?: readonly string[];
}

import type { ColumnNeeds, NodeColumns } from "../data/columns.js";
import type { Network } from "../data/network.js";
import type { EdgeTable } from "../data/tables.js";
import type { Result, Warning } from "../result.js";
import type { Contribution } from "./contribution.js";
import { codecs, type Options } from "./options.js";

export const Analysis: unique symbol = Symbol.for("regrain.Analysis");

/** One network and node columns → a value per node. */
export interface Analysis<O = unknown> extends Contribution<O> {
  /** What a flow stands for, such as "the source has lent to the target". */
  readonly flows: string;
  /** What a value is, such as "share of all sales lost". */
  readonly measure: string;
  /** Values are shares of a whole, and are shown as percentages. */
  readonly inShares?: boolean;
  /** The node columns that it reads. */
  columns?(options: O): ColumnNeeds;
  /** Files of `source, target, value` that its options name, and that the host is to read. */
  tables?(options: O): readonly string[];
  /** Does once the work that all questions about one network share. */
  prepare(input: AnalysisInput, options: O): Result<PreparedAnalysis>;
}

export interface AnalysisInput {
  /** Always directed. It may have loops, and nodes without links. */
  readonly network: Network;
  readonly ids: readonly string[];
  readonly columns: NodeColumns;
  /** By the names that `tables` gave. Zeros are kept. */
  readonly tables: Readonly<Record<string, EdgeTable>>;
  warn(warning: Warning): void;
}

/** An expected failure, such as an iteration that does not settle, is thrown as a `RegrainError`. */
export interface PreparedAnalysis {
  /** One value for each of `nodes`, such as what its failure costs. It must not depend on the others asked for. */
  values(nodes: Int32Array): Float64Array;
  /** The outcome of one shock, given from 0 to 1 for every node. */
  shock?(shock: Float64Array): ShockOutcome;
}

export interface ShockOutcome {
  /** Each node's own loss. */
  readonly losses: Float64Array;
  /** The loss to the whole, in the analysis's `measure`. */
  readonly total: number;
}

/** The options that every analysis has beside its own. Core acts on them. @internal */
export const ANALYSIS_OPTIONS: Options<{ reverse: boolean }> = {
  reverse: { codec: codecs.boolean, default: false, description: "Turn every flow round first." },
};

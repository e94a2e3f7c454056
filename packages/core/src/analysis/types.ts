import type { Progress } from "../benchmark/types.js";
import type { NamedNetwork } from "../data/network.js";
import type { EdgeTable, NodeTable } from "../data/tables.js";
import type { Executor } from "../execution/executor.js";
import type { SavedModel } from "../pipeline/fitted-model.js";
import type { Registry } from "../registry/registry.js";
import type { Warning } from "../result.js";
import type { Bands } from "./bands.js";
import type { NodeLabels } from "./labels.js";

/** How to work through the samples of a model. */
export interface SamplingOptions {
  readonly registry: Registry;
  readonly samples?: number;
  readonly seed?: number;
  readonly executor?: Executor;
  onProgress?(progress: Progress): void;
  /** Told before the work starts how many seconds it is likely to take on one core. */
  onForecast?(seconds: number): void;
}

export interface AnalysisOptions extends SamplingOptions {
  /** SPECs. */
  readonly analyses: readonly string[];
  /** The tables that the SPECs name, such as that of `esri:table=NAME`. */
  readonly tables?: Readonly<Record<string, EdgeTable>>;
}

export interface StressInput extends AnalysisOptions {
  /** A known network, or a model whose samples are drawn in memory. */
  readonly network: NamedNetwork | SavedModel;
  /** The columns that the analyses read. A node that only this table has takes part without links. */
  readonly nodes?: NodeTable;
  /** The ids to fail, one at a time. By default all. */
  readonly fail?: readonly string[];
  /** In place of single failures, one shock: from 0 to 1 by id, and 0 for the rest. */
  readonly shock?: ReadonlyMap<string, number>;
}

/** The loss to the whole under a shock. */
export interface TotalLoss {
  readonly mean: number;
  readonly lower: number;
  readonly upper: number;
  /** In each sample. */
  readonly values: Float64Array;
}

/** Every array runs parallel to `Stress.nodes.ids`: the value of each node, or under a shock its own loss. */
export interface StressResult extends Bands {
  /** The SPEC as typed. */
  readonly analysis: string;
  readonly flows: string;
  readonly reversed: boolean;
  readonly measure: string;
  readonly inShares: boolean;
  /** The chance of being among the ten largest; under a shock, by the loss beyond the node's own shock. */
  readonly topTen: Float64Array;
  /** The places of the nodes, from the largest mean down; under a shock, by the same measure as `topTen`. */
  readonly ranking: Int32Array;
  readonly total: TotalLoss | null;
}

export interface Stress {
  /** The SPEC of the model, or null for a known network, whose bands have no width. */
  readonly model: string | null;
  readonly samples: number;
  /** The number of nodes in the network. */
  readonly networkSize: number;
  /** The nodes that were asked about. */
  readonly nodes: NodeLabels;
  /** Their size: all that flows in and out. */
  readonly sizes: Float64Array;
  /** Their shock, if there is one. */
  readonly shock: Float64Array | null;
  readonly results: readonly StressResult[];
  readonly warnings: readonly Warning[];
}

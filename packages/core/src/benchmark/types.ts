import type { AnalysisComparison } from "../analysis/compare.js";
import type { AnalysisOptions } from "../analysis/types.js";
import type { Conventions, NamedNetwork } from "../data/network.js";
import type { Partition } from "../data/partition.js";
import type { DistanceTable, EdgeTable, NodeTable } from "../data/tables.js";
import type { Executor } from "../execution/executor.js";
import type { Profiles, ScoreInfo, Scores } from "../extension/metric.js";
import type { FitSummary } from "../pipeline/describe-fit.js";
import type { FittedModel } from "../pipeline/fitted-model.js";
import type { Registry } from "../registry/registry.js";
import type { Failure, Warning } from "../result.js";
import type { PredictionTable } from "./predictions.js";

/** One known network. */
export interface Dataset {
  readonly split?: string | null;
  readonly edges: EdgeTable;
  readonly nodes?: NodeTable;
  /** What methods outside Regrain say of it, by name. They are scored after the models, and their `given` is empty. */
  readonly predictions?: Readonly<Record<string, PredictionTable>>;
}

export interface Progress {
  readonly stage: string;
  readonly done: number;
  readonly total: number;
}

/** Every list holds SPECs, and every combination of a dataset, aggregation, target and model is one cell. */
export interface BenchmarkInput extends Conventions, Pick<AnalysisOptions, "tables" | "onForecast"> {
  readonly registry: Registry;
  readonly datasets: readonly Dataset[];
  readonly distances?: DistanceTable;
  /** It may be empty if no model needs groups. The results then have the aggregation "none". */
  readonly aggregations: readonly string[];
  /** The layers to score on. "nodes", the default, is the input's own. */
  readonly targets?: readonly string[];
  readonly models: readonly string[];
  /** If none of these gives scores, all registered metrics that do are added. */
  readonly metrics?: readonly string[];
  /** The model or predictions that the others are compared with. A model is run even if `models` lacks it. */
  readonly baseline?: string;
  /** Scraps of the truth for the models that can use them: count, degrees:N, flows:SHARE, purchases or sales. */
  readonly reveal?: readonly string[];
  /** Stress tests to run on the true network and on each model's samples, on the input's own nodes. */
  readonly analyses?: readonly string[];
  /** Monte Carlo samples per cell, for the metrics and analyses that need them. */
  readonly samples?: number;
  readonly seed?: number;
  readonly executor?: Executor;
  onProgress?(progress: Progress): void;
}

export interface CellKey {
  readonly split: string | null;
  readonly aggregation: string;
  readonly target: string | null;
  readonly model: string;
}

/** `nodes`, `links` and `density` are those of the target layer. */
export interface BenchmarkResult extends CellKey, FitSummary {
  readonly nodes: number;
  readonly links: number;
  readonly density: number;
  readonly coarseNodes: number;
  readonly coarseLinks: number;
  readonly coarseDensity: number;
  readonly totalStrength: number;
  readonly gravityMismatch: number;
  readonly metrics: Scores;
  /** Null for a model that was not calibrated on the coarse layer. */
  readonly coarseMetrics: Scores | null;
}

export interface CellFailure extends CellKey, Failure {}

/** One model against the baseline on one score, over the splits in which both have it. */
export interface Comparison extends Omit<CellKey, "split"> {
  readonly baseline: string;
  readonly metric: string;
  /** The paper's Δ: in percent of the baseline, positive if the model is better; null where the baseline is 0. */
  readonly improvements: readonly { readonly split: string | null; readonly value: number | null }[];
  readonly meanImprovement: number | null;
  readonly wins: number;
  readonly losses: number;
}

export interface BenchmarkSummary {
  readonly results: readonly BenchmarkResult[];
  readonly failures: readonly CellFailure[];
  readonly comparisons: readonly Comparison[];
  /** If any were asked for: how close each model's stress tests come to the true network's. */
  readonly analyses?: Omit<AnalysisComparison, "warnings">;
  readonly warnings: readonly Warning[];
}

/** A result with all that lies behind it. `openModel` rebuilds its ensemble. */
export interface Cell {
  readonly result: BenchmarkResult;
  readonly model: FittedModel;
  readonly truth: NamedNetwork;
  /** The target layer's nodes; only the input's own have attributes. */
  readonly nodes: NodeTable;
  /** Groups the target layer's nodes. */
  readonly partition: Partition;
  readonly coarse: NamedNetwork;
  readonly profiles: Profiles;
}

export interface Benchmark {
  /** Plain JSON. */
  readonly summary: BenchmarkSummary;
  readonly cells: readonly Cell[];
  /** What each score means. */
  readonly scores: Readonly<Record<string, ScoreInfo>>;
  readonly samples: number;
  readonly seed: number;
}

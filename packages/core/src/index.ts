export { type Marks, type Random, randomStream } from "@regrain/numerics";
export * from "./analysis/index.js";
export { benchmark, benchmarkTasks, DEFAULT_SAMPLES } from "./benchmark/benchmark.js";
export { NO_AGGREGATION } from "./benchmark/layers.js";
export { type ListedPairs, listedEnsemble } from "./benchmark/listed-ensemble.js";
export { type PredictionTable, predictionsPlugin } from "./benchmark/predictions.js";
export type {
  Benchmark,
  BenchmarkInput,
  BenchmarkResult,
  BenchmarkSummary,
  Cell,
  CellFailure,
  CellKey,
  Comparison,
  Dataset,
  Progress,
} from "./benchmark/types.js";
export { fromGraphology, toGraphology } from "./compose/graphology.js";
export type { DistanceRow, Edge, EdgeRow, NodeRow, OpenEdgeRow } from "./compose/rows.js";
export {
  type BenchmarkOptions,
  type PlainBenchmark,
  type PredictionRow,
  runBenchmark,
} from "./compose/run-benchmark.js";
export {
  type PlainReconstruction,
  type ReconstructionOptions,
  runReconstruction,
} from "./compose/run-reconstruction.js";
export { decode, fittedModelCodec } from "./data/codecs.js";
export { type ColumnNeed, type ColumnNeeds, type NodeColumns, pickColumns } from "./data/columns.js";
export { aggregateLayer, type Layer, type NodeValues, pairCount, type Shape } from "./data/layer.js";
export {
  aggregateNetwork,
  buildNetwork,
  type Conventions,
  degrees,
  type NamedNetwork,
  type Network,
} from "./data/network.js";
export { type Dendrogram, type Grouping, groupMembers, type Partition, partitionByLabel } from "./data/partition.js";
export { distanceBetween, type Places } from "./data/places.js";
export type { DistanceTable, EdgeTable, Links, NodeTable, Pairs } from "./data/tables.js";
export { completeEnsemble, type EnsembleBasis } from "./ensemble/complete.js";
export type { Ensemble, Pair, PairTerm, RankedPairs } from "./ensemble/ensemble.js";
export {
  type BlockLaw,
  type BlockOptions,
  blockEnsemble,
  coarseKernelEnsemble,
  kernelEnsemble,
} from "./ensemble/kernel-ensemble.js";
export { blockMasses, type Diagonal } from "./ensemble/masses.js";
export { type PairFunctions, pairEnsemble } from "./ensemble/pair-ensemble.js";
export type { PairLaw } from "./ensemble/pair-law.js";
export { type Batch, type Executor, inlineExecutor, type JobRunner, type Task } from "./execution/executor.js";
export type { MemoryNeed } from "./execution/memory.js";
export { Aggregator, type AggregatorInput } from "./extension/aggregator.js";
export { Calibrator, type Constraint } from "./extension/calibrator.js";
export type { Contribution } from "./extension/contribution.js";
export { Metric, type MetricInput, type Profiles, type ScoreInfo, type Scores } from "./extension/metric.js";
export {
  type AnyModel,
  type Fit,
  type FitTools,
  type Given,
  type Knowledge,
  Model,
  type Need,
  type Parameters,
} from "./extension/model.js";
export { codecs, type Option, type Options } from "./extension/options.js";
export { type Draw, type LinkSink, Sampler, type SamplerInput } from "./extension/sampler.js";
export {
  type CalibrationLayer,
  calibrateKernel,
  calibrationNeeds,
  type Kernel,
  type KernelCalibration,
} from "./modelling/calibrate-kernel.js";
export { calibrateOption, type KernelModelDefinition, kernelModel } from "./modelling/kernel-model.js";
export { type LinkCountConstraint, solveLinkCount } from "./modelling/link-count.js";
export { marksOf, marksOption, withMarks } from "./modelling/marks.js";
export { notConverged, solverOptions } from "./modelling/solver-options.js";
export { type Coarsened, type CoarsenInput, coarsen } from "./pipeline/coarsen.js";
export type { FitSummary, Range } from "./pipeline/describe-fit.js";
export { fitModel } from "./pipeline/fit-model.js";
export type { FittedModel, SavedModel } from "./pipeline/fitted-model.js";
export type { LikelyLink, NodeLookup } from "./pipeline/look-up.js";
export { type ModelInputs, modelInputs } from "./pipeline/model-inputs.js";
export { DEFAULT_SEED, type OpenModel, openModel, sampleStream } from "./pipeline/open-model.js";
export { reconstruct } from "./pipeline/reconstruct.js";
export type { ReconstructInput, Reconstruction, ReconstructResult } from "./pipeline/reconstruct-types.js";
export { gravityMismatch, MISMATCH_LIMIT } from "./pipeline/trust.js";
export { CORE_API, type Contributions, definePlugin, type Plugin, type PluginInfo } from "./registry/plugin.js";
export {
  type ContributionKinds,
  createRegistry,
  type Kind,
  type Registered,
  type Registry,
  type Resolved,
} from "./registry/registry.js";
export {
  andThen,
  attempt,
  attemptAsync,
  type Failure,
  fail,
  isRegrainError,
  ok,
  RegrainError,
  type Result,
  unwrap,
  type Warning,
} from "./result.js";
export { tableUnit } from "./sources/gaps.js";
export type { Reconciliation, Trust } from "./sources/reconcile.js";
export { describeUnmatched, formatNumber, nameSome } from "./text.js";

export { decode, fittedModelCodec } from "./data/codecs.js";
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
export type { DistanceTable, EdgeTable, Links, NodeTable } from "./data/tables.js";
export type { Ensemble, Pair, PairTerm, RankedPairs } from "./ensemble/ensemble.js";
export { type Batch, type Executor, inlineExecutor, type JobRunner, type Task } from "./execution/executor.js";
export { Aggregator, type AggregatorInput } from "./extension/aggregator.js";
export { Calibrator, type Constraint } from "./extension/calibrator.js";
export type { Contribution } from "./extension/contribution.js";
export { Metric, type MetricInput, type Profiles, type ScoreInfo, type Scores } from "./extension/metric.js";
export {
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
export type { FittedModel, SavedModel } from "./pipeline/fitted-model.js";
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
export { describeUnmatched, formatNumber, nameSome } from "./text.js";

import type { Random } from "@regrain/numerics";
import type { Layer } from "../data/layer.js";
import type { Network } from "../data/network.js";
import type { Grouping } from "../data/partition.js";
import type { Links, Pairs } from "../data/tables.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import type { Warning } from "../result.js";
import type { Contribution } from "./contribution.js";
import type { Draw } from "./sampler.js";

export const Metric: unique symbol = Symbol.for("regrain.Metric");

/** Columns with one value per node. NaN stands for "not defined for this node". */
export type Profiles = Readonly<Record<string, Float64Array>>;

/** Null stands for "not defined for this network". */
export type Scores = Readonly<Record<string, number | null>>;

export interface ScoreInfo {
  readonly description: string;
  /** Models are compared only on the scores that say which way is better. */
  readonly better?: "higher" | "lower";
  /** The score scales with the weights, so a tiny value is not to be taken for a rounded 0. */
  readonly inWeightUnits?: boolean;
}

/** Truth and ensemble → scores or per-node profiles. */
export interface Metric<O = unknown> extends Contribution<O> {
  /** The scores that `evaluate` may give. A metric without any is run only when asked for by name. */
  readonly scores?: Readonly<Record<string, ScoreInfo>>;
  /** It is slow, so it runs only when asked for by name, and then beside the usual scores. */
  readonly onRequest?: boolean;
  evaluate(input: MetricInput, options: O): { readonly scores?: Scores; readonly profiles?: Profiles };
  /**
   * Profiles whose expectation needs Monte Carlo. The returned function is run on the truth and on each sample, whose
   * links come in no order; its column x becomes x, expected_x and expected_x_se. It may reuse its arrays.
   */
  statistic?(layer: Layer, options: O): (links: Links) => Profiles;
}

export interface MetricInput {
  readonly truth: Network;
  readonly ensemble: Ensemble;
  readonly random: Random;
  warn(warning: Warning): void;
  /** The nodes' ids, in the order of their numbers. */
  readonly ids?: readonly string[];
  /** Their groups. Absent on the coarse layer, whose nodes are the groups. */
  readonly partition?: Grouping & { readonly names: readonly string[] };
  /** Prepares to draw networks from the model. Absent on the coarse layer. */
  sampler?(): Draw;
  /** Pairs whose flow the model was told. `truth`, `ensemble` and samples lack them, and no score should count them. */
  readonly leftOut?: Pairs;
}

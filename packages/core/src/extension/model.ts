import type { Layer } from "../data/layer.js";
import type { Grouping } from "../data/partition.js";
import type { Links } from "../data/tables.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import type { Result, Warning } from "../result.js";
import type { Constraint } from "./calibrator.js";
import type { Contribution } from "./contribution.js";

export const Model: unique symbol = Symbol.for("regrain.Model");

/** All that a model can ask for beyond the strengths. The fine network is not among it. */
export interface Knowledge {
  readonly partition: Grouping;
  readonly coarseLinks: number;
  /** Each linked pair of groups once, with the flow inside a group counted once. */
  readonly coarseFlows: Links;
  /** The number of links of the layer to reconstruct. */
  readonly links: number;
}

export type Need = keyof Knowledge;

export const ALL_NEEDS: readonly Need[] = ["partition", "coarseLinks", "coarseFlows", "links"];

/** What a model that needs `N` is handed. Anything that it did not ask for is absent. */
export type Given<N extends Need = never> = { readonly layer: Layer } & Pick<Knowledge, N> & Partial<Knowledge>;

export type Parameters = Readonly<Record<string, number>>;

/** The outcome of calibration, as plain data: it is saved in model.json and sent to workers. */
export interface Fit {
  readonly parameters: Parameters;
  /** Choices that were settled while fitting, such as the kind of marks. */
  readonly settings?: Readonly<Record<string, string>>;
  /** The parameters at both ends of a 95% interval. */
  readonly interval?: { readonly lower: Parameters; readonly upper: Parameters };
}

export interface FitTools {
  /** Runs the calibrator that the user chose. */
  solve(constraint: Constraint): Result<number>;
  warn(warning: Warning): void;
  /** What the user calls a group of the partition, for messages. */
  groupName(group: number): string;
}

/** What was observed → ensemble. */
export interface Model<O = unknown, N extends Need = never> extends Contribution<O> {
  readonly needs: readonly N[];
  /** Further needs that depend on the options, or on what the user has. */
  alsoNeeds?(options: O, available: readonly Need[]): readonly Need[];
  /** The calibrator and sampler to use unless the SPEC names others. By default, those of core. */
  readonly calibrator?: string;
  readonly sampler?: string;
  /** Claims that the same fit, applied to summed strengths, gives the law of the links between groups. */
  readonly closedUnderAggregation?: boolean;
  /** Its link count allows for coarse flows that stray from gravity, so the mismatch warning recommends it. */
  readonly allowsForMismatch?: boolean;
  fit(given: Given<N>, options: O, tools: FitTools): Result<Fit>;
  ensemble(fit: Fit, given: Given<N>, options: O): Ensemble;
  /** The law of the coarse layer that the fit was calibrated with, if it was calibrated there. */
  coarseEnsemble?(fit: Fit, given: Given<N>, options: O): Ensemble | undefined;
}

import type { ColumnNeeds, NodeColumns } from "../data/columns.js";
import type { Layer, NodeValues } from "../data/layer.js";
import type { Grouping } from "../data/partition.js";
import type { Places } from "../data/places.js";
import type { Links, Pairs } from "../data/tables.js";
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
  /** Where the nodes lie, from their coordinates or a distance table. `distanceBetween` reads either. */
  readonly places?: Places;
  /** The node columns that the model's `columns` names. */
  readonly columns?: NodeColumns;
  /** The cells of `coarseFlows` that were withheld. Their flow there is an estimate from the totals. */
  readonly unknownCells?: Pairs;
  /** Pairs of nodes, each once, with their flow: 0 for no link, and NaN for a link of unknown size. */
  readonly knownPairs?: Links;
  /** Numbers of links per node; NaN where unknown. */
  readonly degrees?: NodeValues;
  /** Flows from a group (`source`) to a node (`target`). An undirected layer has them all under `sales`. */
  readonly purchases?: Links;
  /** Flows from a node (`source`) to a group (`target`). Like a strength, one counts an undirected loop twice. */
  readonly sales?: Links;
}

export type Need = keyof Knowledge;

export const ALL_NEEDS: readonly Need[] = [
  "partition",
  "coarseLinks",
  "coarseFlows",
  "links",
  "places",
  "columns",
  "unknownCells",
  "knownPairs",
  "degrees",
  "purchases",
  "sales",
];

/** `Need` itself stands for any model, of which the optional knowledge cannot be demanded. */
type Needed<N extends Need> = Need extends N ? unknown : Required<Pick<Knowledge, N>>;

/** What a model that needs `N` is handed. Anything that it did not ask for is absent. */
export type Given<N extends Need = never> = { readonly layer: Layer } & Pick<Knowledge, N> &
  Needed<N> &
  Partial<Knowledge>;

export type Parameters = Readonly<Record<string, number>>;

/** The outcome of calibration, as plain data: it is saved in model.json and sent to workers. */
export interface Fit {
  readonly parameters: Parameters;
  /** Choices that were settled while fitting, such as the kind of marks. */
  readonly settings?: Readonly<Record<string, string>>;
  /** The parameters at both ends of a 95% interval. */
  readonly interval?: { readonly lower: Parameters; readonly upper: Parameters };
  /** Lists of finite numbers, such as a factor per node or per group. */
  readonly arrays?: Readonly<Record<string, Float64Array>>;
  /** Where the true number of links lies with 90% confidence, the model's own error included. */
  readonly linkRange?: readonly [low: number, high: number];
  /** What was learnt, in sentences for the summary. */
  readonly notes?: readonly string[];
}

export interface FitTools {
  /** Runs the calibrator that the user chose. */
  solve(constraint: Constraint): Result<number>;
  warn(warning: Warning): void;
  /** What the user calls a group of the partition, for messages. */
  groupName(group: number): string;
  /** Likewise for a node. */
  nodeName?(node: number): string;
}

/** What was observed → ensemble. */
export interface Model<O = unknown, N extends Need = never> extends Contribution<O> {
  readonly needs: readonly N[];
  /** Further needs that depend on the options, or on what the user has. */
  alsoNeeds?(options: O, available: readonly Need[]): readonly Need[];
  /** What it takes whenever the user has it. In a benchmark, that means whenever it is revealed. */
  uses?(options: O): readonly Need[];
  /** The columns of the node table that it reads, which it gets as `given.columns`. */
  columns?(options: O): ColumnNeeds;
  /** It meets every node's totals and every coarse cell, so these are made to agree before it gets them. */
  readonly keepsTotals?: boolean;
  /** The least memory that it takes for a node, for each of the likeliest links, and for each link of a sample. */
  readonly bytesPer?: { readonly node?: number; readonly listedLink?: number; readonly drawnLink?: number };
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

type Everything = Given<Need> & Required<Knowledge>;

/** A model with any needs, the optional ones included. */
export interface AnyModel extends Model<unknown, Need> {
  fit(given: Everything, options: unknown, tools: FitTools): Result<Fit>;
  ensemble(fit: Fit, given: Everything, options: unknown): Ensemble;
  coarseEnsemble?(fit: Fit, given: Everything, options: unknown): Ensemble | undefined;
}

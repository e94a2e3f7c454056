import type { AggregatorInput, Conventions, EdgeTable, Kind, NamedNetwork, Plugin } from "@regrain/core";

export type CheckName =
  | "loads"
  | "calibration"
  | "pairs"
  | "sums"
  | "top-pairs"
  | "units"
  | "saved-fit"
  | "closure"
  | "valid-samples"
  | "moments"
  | "variances"
  | "diagonal"
  | "totals"
  | "partition"
  | "conservation"
  | "order"
  | "roots"
  | "no-root"
  | "outputs"
  | "direction"
  | "alone"
  | "repeats"
  | "inputs-kept";

/** Leaves out a check that a contribution is not meant to pass. */
export interface Waiver {
  /** A SPEC that is tried, or a bare name for all of a contribution's SPECs. */
  readonly spec: string;
  readonly check: CheckName;
  readonly reason: string;
}

/** The six lists hold the SPECs to try. A contribution that none of them names is tried with its defaults. */
export interface CheckOptions {
  readonly aggregators?: readonly string[];
  readonly models?: readonly string[];
  readonly calibrators?: readonly string[];
  readonly samplers?: readonly string[];
  readonly metrics?: readonly string[];
  readonly analyses?: readonly string[];
  /** Loaded alongside, such as the plugin that has a model's calibrator. */
  readonly plugins?: readonly Plugin[];
  /** Nodes for the aggregators, in place of the made-up ones. */
  readonly inputs?: readonly AggregatorInput[];
  /** Node columns for the models and analyses, in place of the made-up ones of the same names. */
  columns?(network: NamedNetwork): Readonly<Record<string, ArrayLike<number | string>>>;
  /** The tables that the analyses' SPECs name. */
  readonly tables?: Readonly<Record<string, EdgeTable>>;
  /** The kinds of network to try; by default all four. */
  readonly conventions?: readonly Conventions[];
  readonly waive?: readonly Waiver[];
  readonly seed?: number;
}

/** "blocked" is a check that could not run; "unclaimed" one of a property that the contribution does not claim. */
export type Status = "passed" | "failed" | "blocked" | "unclaimed" | "waived";

export interface Outcome {
  readonly kind: Kind | "plugin";
  readonly spec: string;
  readonly check: CheckName;
  readonly status: Status;
  /** Why, unless it passed. */
  readonly message?: string;
}

export interface Conformance {
  /** No check failed and none was blocked. */
  readonly conforms: boolean;
  readonly outcomes: readonly Outcome[];
}

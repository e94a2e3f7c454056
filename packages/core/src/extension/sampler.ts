import type { Random } from "@regrain/numerics";
import type { Ensemble } from "../ensemble/ensemble.js";
import type { Result } from "../result.js";
import type { Contribution } from "./contribution.js";
import type { Fit, Given } from "./model.js";

export const Sampler: unique symbol = Symbol.for("regrain.Sampler");

/** Ensemble and random stream → network. */
export interface Sampler<O = unknown> extends Contribution<O> {
  /** Does once the work that all samples share, or fails if it cannot draw from this ensemble. */
  prepare(input: SamplerInput, options: O): Result<Draw>;
}

export interface SamplerInput {
  readonly ensemble: Ensemble;
  readonly fit: Fit;
  readonly given: Given;
}

/** Takes each link once, with a positive weight and, if undirected, `source` ≤ `target`. */
export type LinkSink = (source: number, target: number, weight: number) => void;

/** Streams one network, so that a sample need not fit in memory. */
export type Draw = (random: Random, emit: LinkSink) => void;

import type { Fit, Given } from "../extension/model.js";

/** All that it takes to rebuild an ensemble and draw from it, as plain data. */
export interface FittedModel {
  /** The model's SPEC as typed. */
  readonly spec: string;
  readonly plugin: { readonly name: string; readonly version: string };
  readonly fit: Fit;
  readonly given: Given;
}

/** A fitted model with its nodes' names: the content of model.json. */
export interface SavedModel extends FittedModel {
  readonly ids: readonly string[];
  /** The names of the groups of `given.partition`, where there is one. */
  readonly groupNames?: readonly string[];
  /** What the node table calls the nodes; "" where it has no name. */
  readonly names?: readonly string[];
  /** Each node's group, for a model that was not given the partition. */
  readonly groupLabels?: readonly string[];
  readonly split: string | null;
}

import type { Conventions, Network } from "../data/network.js";
import type { Partition } from "../data/partition.js";
import type { DistanceTable, EdgeTable, NodeTable } from "../data/tables.js";
import type { ScrapTables } from "../knowledge/scraps.js";
import type { Registry } from "../registry/registry.js";
import type { Warning } from "../result.js";
import type { Reconciliation, Trust } from "../sources/reconcile.js";
import type { FitSummary } from "./describe-fit.js";
import type { SavedModel } from "./fitted-model.js";
import type { OpenModel } from "./open-model.js";

export interface ReconstructInput extends Conventions, ScrapTables {
  readonly registry: Registry;
  /** The model's SPEC. */
  readonly model: string;
  readonly nodes: NodeTable;
  /** Flows between groups, whose ids are the groups' names. */
  readonly coarse?: EdgeTable;
  /** In place of `coarse`, just its number of links. */
  readonly coarseLinks?: number;
  /** The number of fine links. */
  readonly links?: number;
  /** In place of `links`, the mean number of partners per node; if directed, in each direction. */
  readonly meanDegree?: number;
  /** Which source is right where the table and the nodes' totals disagree; by default the table. */
  readonly trust?: Trust;
  /** Groups to leave out, with their nodes and their rows and columns of the coarse table. */
  readonly excludeGroups?: readonly string[];
  /** The SPEC of the aggregator that groups the nodes; by default their `group` column does. */
  readonly aggregation?: string;
  readonly distances?: DistanceTable;
  /** A label for the results, when this network is one of several. */
  readonly split?: string | null;
}

export interface ReconstructResult extends FitSummary {
  readonly split: string | null;
  readonly model: string;
  /** The number of nodes that have any flow. */
  readonly nodes: number;
  readonly totalStrength: number;
  readonly coarseNodes: number | null;
  readonly coarseLinks: number | null;
  readonly gravityMismatch: number | null;
  /** Present if the table and the nodes' totals were made to agree. */
  readonly reconciliation?: Reconciliation;
}

export interface Reconstruction extends OpenModel {
  readonly result: ReconstructResult;
  readonly warnings: readonly Warning[];
  readonly model: SavedModel;
  /** The nodes that have any flow, sorted by id and numbered as in the ensemble. */
  readonly nodes: NodeTable;
  /** Each of those nodes' row in the table that was given. */
  readonly rows: Int32Array;
  readonly partition?: Partition;
  readonly coarse?: Network;
}

import * as t from "io-ts";
import type { Conventions } from "../data/network.js";
import type { DistanceTable, EdgeTable, NodeTable } from "../data/tables.js";
import { codecs } from "../extension/options.js";
import type { SavedModel } from "../pipeline/fitted-model.js";
import { reconstruct } from "../pipeline/reconstruct.js";
import type { ReconstructResult } from "../pipeline/reconstruct-types.js";
import type { Plugin } from "../registry/plugin.js";
import type { Registry } from "../registry/registry.js";
import { unwrap, type Warning } from "../result.js";
import type { Trust } from "../sources/reconcile.js";
import { type Choice, choice, registryFor, sharedOptions, specOf } from "./choices.js";
import { checkOptions } from "./decode.js";
import { type PlainModel, plainModel } from "./plain-model.js";
import type { DistanceRow, EdgeRow, NodeRow, OpenEdgeRow } from "./rows.js";
import {
  onlyTable,
  type TableTaker,
  type Tabular,
  tabular,
  takeCoarse,
  takeDistances,
  takeEdges,
  takeKnown,
  takeNodes,
} from "./tables.js";

export interface ReconstructionOptions extends Conventions {
  /** With `strength`, or `strengthOut` and `strengthIn`; and with `group`, unless `aggregation` makes the groups. */
  readonly nodes: readonly NodeRow[];
  /** Flows between groups. A value of null is a withheld cell. */
  readonly coarse?: readonly (EdgeRow | OpenEdgeRow)[];
  /** In place of `coarse`, just its number of links. */
  readonly coarseLinks?: number;
  /** The number of fine links. */
  readonly links?: number;
  /** In place of `links`, the mean number of partners per node. */
  readonly meanDegree?: number;
  /** Between nodes: a flow, 0 for no link, or null for a link of unknown size. */
  readonly known?: readonly (EdgeRow | OpenEdgeRow)[];
  /** From groups to nodes, for all nodes or for some. */
  readonly purchases?: readonly EdgeRow[];
  /** From nodes to groups, likewise. */
  readonly sales?: readonly EdgeRow[];
  readonly trust?: Trust;
  readonly excludeGroups?: readonly string[];
  readonly distances?: readonly DistanceRow[];
  /** Where the SPECs are looked up. */
  readonly plugins?: readonly Plugin[];
  readonly model: Choice<"model">;
  readonly aggregation?: Choice<"aggregator">;
}

type DataKey = "nodes" | "coarse" | "known" | "purchases" | "sales" | "distances";

/** Data may be tables too. */
interface Call extends Omit<ReconstructionOptions, DataKey> {
  readonly nodes: Tabular<NodeRow, NodeTable>;
  readonly coarse?: Tabular<EdgeRow | OpenEdgeRow, EdgeTable>;
  readonly known?: Tabular<EdgeRow | OpenEdgeRow, EdgeTable>;
  readonly purchases?: Tabular<EdgeRow, EdgeTable>;
  readonly sales?: Tabular<EdgeRow, EdgeTable>;
  readonly distances?: Tabular<DistanceRow, DistanceTable>;
}

export interface PlainReconstruction extends PlainModel {
  readonly result: ReconstructResult;
  readonly warnings: readonly Warning[];
}

/** What joins a reconstruction to the level below. */
interface Reusable {
  /** For `writeModel`, `openModel`, `query` and `stress`. */
  readonly model: SavedModel;
  /** The call's plugins and contributions, which those need. */
  readonly registry: Registry;
}

const REQUIRED = { nodes: tabular, model: choice };
const count = codecs.integer(0);
export const RECONSTRUCTION_OPTIONS: t.Props = {
  ...sharedOptions,
  coarse: tabular,
  coarseLinks: count,
  links: count,
  meanDegree: codecs.number(0),
  known: tabular,
  purchases: tabular,
  sales: tabular,
  trust: codecs.choice("table", "nodes"),
  excludeGroups: t.array(t.string),
  aggregation: choice,
};

/** `reconstruct` on plain arrays or on tables. It and the methods of its result throw a `RegrainError`. */
export function runReconstruction(options: Call): PlainReconstruction & Reusable {
  checkOptions("runReconstruction()", options, REQUIRED, RECONSTRUCTION_OPTIONS);
  const { model, aggregation } = options;
  const ofReaders: Warning[] = [];
  const table = <Table>(key: DataKey, take: TableTaker<Table>): Table | undefined => {
    if (options[key] === undefined) return undefined;
    const tables = take(options[key], key);
    ofReaders.push(...tables.warnings);
    return onlyTable(tables);
  };
  const nodes = table("nodes", takeNodes) as NodeTable;
  const registry = registryFor(options.plugins, { model: [model], aggregator: [aggregation] });
  const run = unwrap(
    reconstruct({
      ...options,
      registry,
      model: specOf(model),
      aggregation: aggregation && specOf(aggregation),
      nodes,
      coarse: table("coarse", takeCoarse),
      known: table("known", takeKnown),
      purchases: table("purchases", takeEdges),
      sales: table("sales", takeEdges),
      distances: table("distances", takeDistances),
    }),
  );
  const warnings = [...run.warnings, ...ofReaders];
  return { result: run.result, warnings, model: run.model, registry, ...plainModel(run, run.model, run.rows) };
}

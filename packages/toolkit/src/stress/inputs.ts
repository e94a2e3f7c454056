import type { NodeTable } from "@regrain/core";
import {
  analysisNeeds,
  buildNetwork,
  type NamedNetwork,
  pickColumns,
  type SavedModel,
  type StressInput,
  unwrap,
} from "@regrain/core";
import { onlyTable, type Tables, tableOf } from "@regrain/core/internal";
import { Inputs, type Reading } from "../inputs.js";
import type { Listener, Workspace } from "../job.js";
import { loadModel, type ModelSource } from "../model-source.js";
import type { EdgeSource, NodeSource } from "../sources.js";

/** Give either `model` or `edges`. */
export interface StressSources extends Reading {
  readonly model?: ModelSource;
  readonly edges?: EdgeSource;
  readonly nodes?: NodeSource;
  /** With the column `shock`. */
  readonly shock?: NodeSource;
  readonly analyses: readonly string[];
  /** For the tables that the SPECs name. A name that is not here is a file's path. */
  readonly tables?: Readonly<Record<string, EdgeSource>>;
}

/** Reads all that a stress test needs. */
export async function readStressInputs(
  sources: StressSources,
  inputs: Inputs,
  { registry, progress }: Workspace,
): Promise<Pick<StressInput, "network" | "nodes" | "shock" | "tables">> {
  const needs = unwrap(analysisNeeds(registry, sources.analyses));
  const network = await readNetwork(sources, inputs, progress);
  const split = "split" in network ? network.split : null;
  const nodes =
    sources.nodes === undefined ? undefined : tableOf(await inputs.nodes(sources.nodes, needs.numberColumns), split);
  const tables = await inputs.analysisTables(needs.tables, (name) => sources.tables?.[name] ?? name);
  if (sources.shock === undefined) return { network, nodes, tables };

  // The options for reading the node table are not for this file.
  const own = new Inputs({ split: sources.split, read: { keepTotals: true } }, progress);
  const shock = shockOf(await own.nodes(sources.shock, ["shock"], "shock"), split);
  inputs.files.push(...own.files);
  inputs.warnings.push(...own.warnings);
  return { network, nodes, tables, shock };
}

async function readNetwork(
  { model, edges }: StressSources,
  inputs: Inputs,
  progress: Listener,
): Promise<NamedNetwork | SavedModel> {
  if (model?.path !== undefined) inputs.files.push({ role: "model", path: model.path });
  if (model) return loadModel(model, progress);
  return buildNetwork(onlyTable(await inputs.edges(edges as EdgeSource)), { directed: true, selfLoops: true });
}

function shockOf(tables: Tables<NodeTable>, split: string | null): Map<string, number> {
  const table = tableOf(tables, split);
  const need = { shock: { description: "the share that the node loses, from 0 to 1" } };
  const { shock } = unwrap(pickColumns(table, need, `The shock in ${tables.name}`)).numbers;
  return new Map(table.ids.map((id, row) => [id, shock[row]]));
}

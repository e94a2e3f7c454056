import {
  analysisNeeds,
  buildNetwork,
  type EdgeTable,
  type NamedNetwork,
  type NodeTable,
  pickColumns,
  type SavedModel,
  type StressInput,
  unwrap,
} from "@regrain/core";
import { readModel, readPairValues } from "@regrain/io";
import { Inputs, tableOf } from "../inputs.js";
import type { Workspace } from "../workspace.js";

export interface StressFiles {
  readonly model?: string;
  readonly edges?: string;
  readonly nodes?: string;
  readonly shock?: string;
  readonly split?: string;
  readonly analysis: readonly string[];
}

/** Reads all that a stress test needs. */
export async function readStressInputs(
  files: StressFiles,
  inputs: Inputs,
  { registry, progress }: Workspace,
): Promise<Pick<StressInput, "network" | "nodes" | "shock" | "tables">> {
  const needs = unwrap(analysisNeeds(registry, files.analysis));
  const network = await readNetwork(files, inputs);
  const split = "split" in network ? network.split : null;
  const nodes =
    files.nodes === undefined
      ? undefined
      : tableOf(await inputs.nodes(files.nodes, needs.numberColumns), split, files.nodes);
  const tables = await readAnalysisTables(needs.tables, inputs);
  if (files.shock === undefined) return { network, nodes, tables };

  // The flags for reading the node table are not for this file.
  const own = new Inputs({ split: files.split, keepTotals: true }, progress);
  const shock = shockOf(tableOf(await own.nodes(files.shock, ["shock"]), split, files.shock), files.shock);
  inputs.files.push({ role: "shock", path: files.shock });
  inputs.warnings.push(...own.warnings);
  return { network, nodes, tables, shock };
}

/** The files that SPECs name, such as that of `esri:table=FILE`. */
export async function readAnalysisTables(paths: readonly string[], inputs: Inputs): Promise<Record<string, EdgeTable>> {
  const tables: Record<string, EdgeTable> = {};
  for (const path of paths) {
    const { table, warnings } = unwrap(await readPairValues(path));
    tables[path] = table;
    inputs.files.push({ role: "table", path });
    inputs.warnings.push(...warnings);
  }
  return tables;
}

async function readNetwork({ model, edges }: StressFiles, inputs: Inputs): Promise<NamedNetwork | SavedModel> {
  if (model !== undefined) {
    inputs.files.push({ role: "model", path: model });
    return unwrap(await readModel(model));
  }
  const [{ table }] = await inputs.edges("edges", edges as string);
  return buildNetwork(table, { directed: true, selfLoops: true });
}

function shockOf(table: NodeTable, path: string): Map<string, number> {
  const need = { shock: { description: "the share that the node loses, from 0 to 1" } };
  const { shock } = unwrap(pickColumns(table, need, `The shock in ${path}`)).numbers;
  return new Map(table.ids.map((id, row) => [id, shock[row]]));
}

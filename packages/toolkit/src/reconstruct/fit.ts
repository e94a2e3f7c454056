import {
  type EdgeTable,
  modelInputs,
  type NodeLookup,
  type NodeTable,
  type ReconstructInput,
  type Reconstruction,
  RegrainError,
  reconstruct,
  unwrap,
  type Warning,
} from "@regrain/core";
import { findTable, type Tables, tableOf } from "@regrain/core/internal";
import { isLeft } from "fp-ts/lib/Either.js";
import type { Inputs, Reading } from "../inputs.js";
import type { Workspace } from "../job.js";
import { checkModelsFit } from "../memory.js";
import type { DistanceSource, EdgeSource, NodeSource, OpenEdgeSource } from "../sources.js";

type Settings = "coarseLinks" | "links" | "meanDegree" | "trust" | "excludeGroups" | "aggregation" | "selfLoops";

export interface FitRequest extends Reading, Pick<ReconstructInput, Settings> {
  readonly models: readonly string[];
  readonly nodes: NodeSource;
  readonly coarse?: OpenEdgeSource;
  readonly known?: OpenEdgeSource;
  readonly purchases?: EdgeSource;
  readonly sales?: EdgeSource;
  readonly distances?: DistanceSource;
}

export interface Fitted {
  readonly run: Reconstruction & NodeLookup;
  /** The node table as it was given. */
  readonly table: NodeTable;
}

/** Reads each file once, and fits every model to every split, model by model. */
export async function fitAll(
  request: FitRequest,
  inputs: Inputs,
  { registry, progress }: Workspace,
): Promise<Fitted[]> {
  const { models, aggregation, excludeGroups } = request;
  const { coarseLinks, links, meanDegree, trust, directed, selfLoops } = request;
  const needs = models.map((model) => unwrap(modelInputs(registry, model)));
  const nodes = await inputs.nodes(request.nodes, [...new Set(needs.flatMap(({ numberColumns }) => numberColumns))]);
  checkModelsFit(
    registry,
    models,
    nodes.splits.reduce((sum, { table }) => sum + table.ids.length, 0),
  );
  const takeUnknown = needs.every(({ takes }) => takes.includes("unknownCells"));
  const coarse = request.coarse === undefined ? undefined : await inputs.coarse(request.coarse, takeUnknown);
  const scraps: [string, Tables<EdgeTable>][] = [];
  for (const role of ["known", "purchases", "sales"] as const) {
    if (request[role] !== undefined) scraps.push([role, await inputs.scraps(role, request[role])]);
  }
  const distances = await inputs.distances(request.distances);
  const splits = new Set([...nodes.splits, ...(coarse?.splits ?? [])].flatMap(({ split }) => split ?? []));
  if (request.split !== undefined && splits.size === 0) {
    throw new RegrainError("missing-split", `${nodes.name} has no column "${request.split}" to split by.`);
  }

  const fit = (model: string, split: string | null): Fitted => {
    const table = tableOf(nodes, split);
    const run = reconstruct({
      registry,
      model,
      nodes: table,
      coarse: coarse && tableOf(coarse, split),
      coarseLinks,
      links,
      meanDegree,
      // Scraps need not cover every split.
      ...Object.fromEntries(scraps.map(([role, tables]) => [role, findTable(tables, split)])),
      trust,
      excludeGroups,
      aggregation,
      distances,
      directed,
      selfLoops,
      split,
    });
    if (isLeft(run))
      throw new RegrainError(run.left.code, label(split, models.length > 1 ? [model] : []) + run.left.message);
    return { run: run.right, table };
  };
  progress.step("Fitting");
  return models.flatMap((model) => (splits.size > 0 ? [...splits] : [null]).map((split) => fit(model, split)));
}

/** Each warning once, with its split, and with its models unless all of them have it. */
export function labelledWarnings(runs: readonly Reconstruction[]): Warning[] {
  const all = new Set(runs.map(({ result }) => result.model));
  const merged = new Map<string, Warning & { split: string | null; models: Set<string> }>();
  for (const { result, warnings } of runs) {
    for (const warning of warnings) {
      const key = JSON.stringify([result.split, warning]);
      const known = merged.get(key) ?? { ...warning, split: result.split, models: new Set<string>() };
      merged.set(key, known);
      known.models.add(result.model);
    }
  }
  return [...merged.values()].map(({ code, message, split, models }) => ({
    code,
    message: label(split, models.size < all.size ? [...models] : []) + message,
  }));
}

function label(split: string | null, models: readonly string[]): string {
  const parts = [...(split === null ? [] : [`split ${split}`]), ...models];
  return parts.length > 0 ? `[${parts.join(", ")}] ` : "";
}

import {
  type EdgeTable,
  modelInputs,
  type NodeTable,
  type Reconstruction,
  RegrainError,
  reconstruct,
  type Trust,
  unwrap,
  type Warning,
} from "@regrain/core";
import { isLeft } from "fp-ts/lib/Either.js";
import type { NetworkFlags } from "../flags.js";
import { findTable, type Inputs, type Split, tableOf } from "../inputs.js";
import type { Workspace } from "../workspace.js";

export interface FitFlags extends NetworkFlags {
  readonly nodes: string;
  readonly coarse?: string;
  readonly coarseLinks?: number;
  readonly links?: number;
  readonly meanDegree?: number;
  readonly known?: string;
  readonly purchases?: string;
  readonly sales?: string;
  readonly trust?: Trust;
  readonly excludeGroup?: readonly string[];
  readonly aggregate?: string;
  readonly distances?: string;
}

export interface Fitted {
  readonly run: Reconstruction;
  /** The node table as it was given. */
  readonly table: NodeTable;
}

/** Reads each file once, and fits every model to every split, model by model. */
export async function fitAll(
  models: readonly string[],
  flags: FitFlags,
  inputs: Inputs,
  { registry, progress }: Workspace,
): Promise<Fitted[]> {
  const { aggregate: aggregation, excludeGroup: excludeGroups } = flags;
  const { coarseLinks, links, meanDegree, trust, directed, selfLoops } = flags;
  const needs = models.map((model) => unwrap(modelInputs(registry, model)));
  const nodes = await inputs.nodes(flags.nodes, [...new Set(needs.flatMap(({ numberColumns }) => numberColumns))]);
  const takeUnknown = needs.every(({ takes }) => takes.includes("unknownCells"));
  const coarse = flags.coarse === undefined ? undefined : await inputs.coarse(flags.coarse, takeUnknown);
  const scraps: [string, readonly Split<EdgeTable>[]][] = [];
  for (const role of ["known", "purchases", "sales"] as const) {
    if (flags[role] !== undefined) scraps.push([role, await inputs.scraps(role, flags[role])]);
  }
  const distances = await inputs.distances(flags.distances);
  const splits = new Set([...nodes, ...(coarse ?? [])].flatMap(({ split }) => split ?? []));
  if (flags.split !== undefined && splits.size === 0) {
    throw new RegrainError("missing-split", `${flags.nodes} has no column "${flags.split}" to split by.`);
  }

  const fit = (model: string, split: string | null): Fitted => {
    const table = tableOf(nodes, split, flags.nodes);
    const run = reconstruct({
      registry,
      model,
      nodes: table,
      coarse: coarse && tableOf(coarse, split, flags.coarse as string),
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

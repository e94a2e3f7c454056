import type { Need } from "../extension/model.js";
import { columnsOf } from "../knowledge/attributes.js";
import { DEGREE_COLUMNS } from "../knowledge/degrees.js";
import type { Registry } from "../registry/registry.js";
import { attempt, type Result } from "../result.js";
import { needsOf, resolveModel } from "./resolve-model.js";

/** What a model would read, so that a program can load just that. @internal */
export interface ModelInputs {
  /** What it is handed by a user who has everything. */
  readonly takes: readonly Need[];
  /** The columns of the node table that must be read as numbers for it. */
  readonly numberColumns: readonly string[];
}

/** @internal */
export function modelInputs(registry: Registry, spec: string): Result<ModelInputs> {
  return attempt(() => {
    const { model } = resolveModel(registry, spec);
    const takes = needsOf(model);
    const columns = { ...(takes.includes("degrees") && DEGREE_COLUMNS), ...columnsOf(model) };
    return { takes, numberColumns: Object.keys(columns).filter((name) => columns[name].type !== "text") };
  });
}

import type { ColumnNeeds } from "../data/columns.js";
import type { AnalysisInput, PreparedAnalysis, ShockOutcome } from "../extension/analysis.js";
import { blame, culprit, pluginFault, resultOf } from "../registry/blame.js";
import type { Registry, Resolved } from "../registry/registry.js";
import { attempt, RegrainError, type Result, unwrap } from "../result.js";

/** What a host must read before it can run some analyses. @internal */
export interface AnalysisNeeds {
  /** The node columns that hold numbers. */
  readonly numberColumns: readonly string[];
  /** The names of their files of `source, target, value`. */
  readonly tables: readonly string[];
}

/** @internal */
export function analysisNeeds(registry: Registry, specs: readonly string[]): Result<AnalysisNeeds> {
  return attempt(() => {
    const needs = specs.map((spec) => needsOf(unwrap(registry.resolve("analysis", spec))));
    const numbers = needs.flatMap(({ columns }) =>
      Object.keys(columns).filter((name) => columns[name].type !== "text"),
    );
    return { numberColumns: [...new Set(numbers)], tables: [...new Set(needs.flatMap(({ tables }) => tables))] };
  });
}

export function needsOf(analysis: Resolved<"analysis">): { columns: ColumnNeeds; tables: readonly string[] } {
  const { contribution, options } = analysis;
  return blame(culprit(analysis), () => ({
    columns: contribution.columns?.(options) ?? {},
    tables: [...(contribution.tables?.(options) ?? [])],
  }));
}

export function isReversed({ options }: Resolved<"analysis">): boolean {
  return (options as { reverse: boolean }).reverse;
}

/** Prepares an analysis, so that a crash or a malformed answer names its plugin. */
export function openAnalysis(analysis: Resolved<"analysis">, input: AnalysisInput): Required<PreparedAnalysis> {
  const who = culprit(analysis);
  const prepared = resultOf(who, () => analysis.contribution.prepare(input, analysis.options));
  // A copy, since the plugin may reuse its array.
  const checked = (values: ArrayLike<number>, length: number, method: string): Float64Array => {
    const copy = Float64Array.from(values ?? []);
    if (copy.length === length && copy.every(Number.isFinite)) return copy;
    throw pluginFault(who, `${method}() must give one finite number for each node.`);
  };
  return {
    values: (nodes): Float64Array => blame(who, () => checked(prepared.values(nodes), nodes.length, "values")),
    shock: (shock): ShockOutcome =>
      blame(who, () => {
        if (!prepared.shock)
          throw new RegrainError("no-shock", "This analysis takes no shock. Leave out one of the two.");
        const { losses, total } = prepared.shock(shock);
        if (!Number.isFinite(total)) throw pluginFault(who, "shock() must give a finite total.");
        return { losses: checked(losses, shock.length, "shock"), total };
      }),
  };
}

import type { Benchmark } from "@regrain/core";
import { analysisScoreTables } from "./analysis-scores.js";
import { keyLabels } from "./keys.js";
import { type Table, tabulate } from "./table.js";

/** How right each model's stress tests are, and where an analysis had no answer. */
export function analysisTables(run: Benchmark): Table[] {
  const { analyses } = run.summary;
  if (!analyses) return [];
  const failures = tabulate<(typeof analyses.failures)[number]>(
    { title: "Analyses without an answer" },
    analyses.failures,
    [
      ...keyLabels(run, ["split", "aggregation"]),
      { header: "Analysis", text: ({ analysis }) => analysis },
      { header: "Reason", text: ({ message }) => message },
    ],
    [],
  );
  return [...analysisScoreTables({ ...analyses, warnings: [] }), ...(failures.rows.length > 0 ? [failures] : [])];
}

import type { Benchmark, Comparison } from "@regrain/core";
import { NONE, signed } from "../format.js";
import { distinct, groupsOf } from "../lists.js";
import { keyLabels, keyText, valuesOf, varying } from "./keys.js";
import { headlineScores } from "./scores.js";
import { briefly, type Label, type Table, tabulate } from "./table.js";

/** The scores on which the paper compares models. */
export const PAPER_SCORES: readonly string[] = ["TPR", "PPV", "TNR", "ACC", "MRE_k"];
export const FURTHER_SCORES: readonly string[] = ["F1", "Brier", "Jaccard_w"];

type Row = readonly Comparison[];

/** The paper's Δ with its win count, a row per model and cut. */
export function improvementTables(run: Benchmark): Table[] {
  const { comparisons } = run.summary;
  if (comparisons.length === 0) return [];
  const rows = groupsOf(comparisons, ({ model }) => model).flatMap((own) =>
    groupsOf(own, ({ aggregation, target }) => [aggregation, target]),
  );
  const labels = keyLabels(run, ["aggregation", "target"]).map(
    ({ header, text }): Label<Row> => ({ header, text: ([first]) => text(first) }),
  );
  const names = headlineScores(distinct(comparisons, ({ metric }) => metric));
  const values = names.map((name): Label<Row> => ({ header: name, text: (row) => entry(run, row, name) }));
  const heading = { title: `Improvement over ${comparisons[0].baseline}, in percent`, note: noteOf(run) };
  return briefly(tabulate(heading, rows, labels, values), [...PAPER_SCORES, ...FURTHER_SCORES, "RE_L", "ARE_k"]);
}

/** Δ on every score, with the cuts side by side: one table for each model and target. */
export function allImprovementTables(run: Benchmark): Table[] {
  return groupsOf(run.summary.comparisons, ({ model, target }) => [model, target]).map((own) => {
    const [first] = own;
    const on = varying(run, ["target"]).length > 0 ? ` on ${keyText(first, "target")}` : "";
    return tabulate<string>(
      { title: `Improvement of ${first.model} over ${first.baseline}${on}, in percent`, note: noteOf(run) },
      distinct(own, ({ metric }) => metric),
      [{ header: "Score", text: (name) => name }],
      groupsOf(own, ({ aggregation }) => aggregation).map((cut) => ({
        header: cut[0].aggregation,
        text: (name) => entry(run, cut, name),
      })),
    );
  });
}

function entry(run: Benchmark, row: Row, name: string): string {
  const comparison = row.find(({ metric }) => metric === name);
  if (!comparison) return NONE;
  const { meanImprovement, wins, improvements } = comparison;
  return `${signed(meanImprovement)}${hasSplits(run) ? ` (${wins}/${improvements.length})` : ""}`;
}

const hasSplits = (run: Benchmark): boolean => valuesOf(run, "split").length > 1;

function noteOf(run: Benchmark): string {
  return hasSplits(run)
    ? "Mean over the splits; positive favours the model. In brackets, the splits that it wins."
    : "Positive favours the model.";
}

import type { Benchmark, Comparison } from "@regrain/core";
import { NONE, signed } from "../format.js";
import { distinct, groupsOf } from "../lists.js";
import { keyLabel, keyText, valuesOf, varying } from "./keys.js";
import { HEADLINE, headlineScores } from "./scores.js";
import { briefly, type Label, ofFirst, type Table, tabulate } from "./table.js";

/** The scores on which the paper compares models. */
export const PAPER_SCORES: readonly string[] = ["TPR", "PPV", "TNR", "ACC", "MRE_k"];
export const FURTHER_SCORES: readonly string[] = ["Brier", "F1", "Jaccard_w"];

type Row = readonly Comparison[];

/** The paper's Δ with its win count, a row per model and cut. */
export function improvementTables(run: Benchmark): Table[] {
  const { comparisons } = run.summary;
  if (comparisons.length === 0) return [];
  const rows = groupsOf(comparisons, ({ model }) => model).flatMap((own) =>
    groupsOf(own, ({ aggregation, target }) => [aggregation, target]),
  );
  // With one model, its name goes in the title and leaves room for another score.
  const models = distinct(comparisons, ({ model }) => model);
  const parts = varying(run, ["aggregation", "target"]);
  const alone = models.length === 1 && parts.length > 0;
  const labels = (alone ? parts : [...parts, "model" as const]).map((part) => ofFirst(keyLabel(part)));
  const defined = distinct(
    comparisons.filter(({ meanImprovement }) => meanImprovement !== null),
    ({ metric }) => metric,
  );
  const names = [...new Set([...PAPER_SCORES.filter((name) => defined.includes(name)), ...headlineScores(defined)])];
  const values = names.map((name): Label<Row> => ({ header: name, text: (row) => entry(run, row, name) }));
  const title = `Improvement ${alone ? `of ${models[0]} ` : ""}over ${comparisons[0].baseline}, in percent`;
  return briefly(tabulate({ title, note: noteOf(run) }, rows, labels, values), [
    ...new Set([...PAPER_SCORES, ...FURTHER_SCORES, ...HEADLINE]),
  ]);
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

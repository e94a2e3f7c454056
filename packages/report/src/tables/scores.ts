import type { Benchmark, BenchmarkResult } from "@regrain/core";
import { count, expected, listed, NONE, score } from "../format.js";
import { groupsOf, meanOf } from "../lists.js";
import { keyLabels, keyText, valuesOf, varying } from "./keys.js";
import { briefly, type Label, ofFirst, type Table, tabulate } from "./table.js";

/** The built-in scores worth a place in a short table, the most telling first. */
const HEADLINE = ["RE_L", "F1", "Brier", "Jaccard_w", "ARE_k", "TPR", "PPV", "TNR", "ACC", "MRE_k"];
const DETAIL = ["ARE_s", "MRE_s", "TP", "FP", "TN", "FN", "LogLoss", "AUC", "AUC_se", "RMSE_w", "Pearson_w"];

type Series = readonly BenchmarkResult[];

/** The headline scores and all that other plugins give; failing those, whatever there is. */
export function headlineScores(names: readonly string[]): string[] {
  const chosen = names.filter((name) => !DETAIL.includes(name));
  return chosen.length > 0 ? chosen : [...names];
}

/** The cells that differ only in their split. */
export function seriesOf({ summary }: Benchmark): Series[] {
  return groupsOf(summary.results, ({ aggregation, target, model }) => [aggregation, target, model]);
}

/** Models by scores, averaged over the splits. */
export function scoreTable(run: Benchmark, names: readonly string[] = headlineScores(Object.keys(run.scores))): Table {
  const splits = valuesOf(run, "split").length;
  const series = seriesOf(run);

  const uneven = series.some(({ length }) => length < splits);
  const values: Label<Series>[] = [
    ...(uneven ? [{ header: "Fitted", text: ({ length }: Series): string => `${length}/${splits}` }] : []),
    ...(splits > 1 ? [] : [{ header: "Links", text: ([cell]: Series): string => expected(cell.expectedLinks) }]),
    ...names.map((name) => ({ header: name, text: (cells: Series): string => meanScore(cells, name, 3) })),
  ];
  const lower = names.filter((name) => run.scores[name].better === "lower");
  const note = [
    ...(splits > 1 ? [] : ["Links is the expected number."]),
    ...(uneven ? ["Each mean is over the splits that could be fitted."] : []),
    ...(lower.length > 0 ? [`Lower is better for ${listed(lower, 12)}.`] : []),
  ].join(" ");
  const title = splits > 1 ? `Scores, mean over ${count(splits)} splits` : "Scores";
  return tabulate({ title, note }, series, keyLabels(run, ["aggregation", "target"]).map(ofFirst), values);
}

/** The same for a terminal. It is built twice, so that its note names no score for which there was no room. */
export function briefScoreTables(run: Benchmark): Table[] {
  const [{ header }] = briefly(scoreTable(run), HEADLINE);
  const kept = headlineScores(Object.keys(run.scores)).filter(
    (name) => header.includes(name) || !HEADLINE.includes(name),
  );
  return briefly(scoreTable(run, kept));
}

/** Every score by model: one table for each aggregation and target. */
export function allScoreTables(run: Benchmark, aggregation: string): Table[] {
  const here = seriesOf(run).filter(([first]) => first.aggregation === aggregation);
  const averaged = valuesOf(run, "split").length > 1 ? ", mean over the splits" : "";
  return groupsOf(here, ([first]) => first.target).map((models) => {
    const where = varying(run, ["aggregation", "target"]).map((part) => keyText(models[0][0], part));
    return tabulate<string>(
      { title: `All scores${where.length > 0 ? ` for ${where.join(" → ")}` : ""}${averaged}` },
      Object.keys(run.scores),
      [
        { header: "Score", text: (name) => name },
        { header: "Better", text: (name) => run.scores[name].better ?? NONE },
      ],
      models.map((cells) => ({ header: cells[0].model, text: (name) => meanScore(cells, name, 4) })),
    );
  });
}

export function glossaryTable({ scores }: Benchmark, names: readonly string[] = Object.keys(scores)): Table {
  return tabulate<string>(
    { title: "What the scores mean" },
    names,
    [
      { header: "Score", text: (name) => name },
      { header: "Better", text: (name) => scores[name].better ?? NONE },
      { header: "Meaning", text: (name) => scores[name].description },
    ],
    [],
  );
}

function meanScore(cells: Series, name: string, decimals: number): string {
  return score(
    meanOf(cells, ({ metrics }) => metrics[name]),
    decimals,
  );
}

import type { Benchmark, BenchmarkResult, ScoreInfo } from "@regrain/core";
import { count, expected, listed, NONE, score } from "../format.js";
import { groupsOf, meanOf } from "../lists.js";
import { keyLabels, keyText, valuesOf, varying } from "./keys.js";
import { briefly, type Label, ofFirst, type Table, tabulate } from "./table.js";
import { toldLabel, toldNote } from "./told.js";

/** The built-in scores worth a place in a short table, the most telling first. ARE_s is the error of the totals. */
export const HEADLINE: readonly string[] = [
  "RE_L",
  "F1",
  "Brier",
  "Jaccard_w",
  "ARE_s",
  "CPC",
  "TopSupplier",
  "TPR",
  "PPV",
  "ARE_k",
];
/** Of those, so many stay even if the table has to be continued. */
const ALWAYS = 5;
const DETAIL = [
  ...["SignedRE_L", "MRE_k", "MRE_s", "TNR", "ACC", "TP", "FP", "TN", "FN", "LogLoss", "AUC", "AUC_se"],
  ...["RMSE_w", "Pearson_w", "Cosine_w", "JSD_w", "TopSupplier_se"],
];
const BEST = "*";

type Series = readonly BenchmarkResult[];

/** The headline scores and all that other plugins give; failing those, whatever there is. */
export function headlineScores(names: readonly string[]): string[] {
  const chosen = [
    ...HEADLINE.filter((name) => names.includes(name)),
    ...names.filter((name) => !HEADLINE.includes(name) && !DETAIL.includes(name)),
  ];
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
    ...names.map((name) => {
      const best = bestOf(series, name, run.scores[name]);
      return {
        header: name,
        text: (cells: Series): string => (best.includes(cells) ? BEST : "") + meanScore(cells, name, 3),
      };
    }),
  ];
  const lower = names.filter((name) => run.scores[name].better === "lower");
  const told = series.map(([cell]) => isToldCount(cell));
  const exception = names.includes("RE_L") && told.includes(true) ? ", for RE_L among those not told the count" : "";
  const note = [
    toldNote(run),
    ...(splits > 1 ? [] : ["Links is the expected number."]),
    ...(uneven ? ["Each mean is over the splits that could be fitted."] : []),
    ...(names.includes("ARE_s") ? ["ARE_s is the error of the nodes' totals."] : []),
    ...(lower.length > 0 ? [`Lower is better for ${listed(lower, 12)}.`] : []),
    ...(valuesOf(run, "model").length > 1 ? [`${BEST} marks the best${exception}.`] : []),
  ].join(" ");
  const title = splits > 1 ? `Scores, mean over ${count(splits)} splits` : "Scores";
  const labels = [...keyLabels(run, ["aggregation", "target"]), toldLabel(run)];
  return tabulate({ title, note }, series, labels.map(ofFirst), values);
}

const isToldCount = ({ given }: BenchmarkResult): boolean => given.includes("links");

/** The best series of each aggregation and target, by the digits shown. Where none is worse, none is best. */
function bestOf(series: readonly Series[], name: string, { better }: ScoreInfo): Series[] {
  if (!better) return [];
  const mean = (cells: Series): number | null => meanOf(cells, ({ metrics }) => metrics[name]);
  const loss = (cells: Series): number => (better === "higher" ? -1 : 1) * (mean(cells) ?? 0);
  return groupsOf(series, ([first]) => [first.aggregation, first.target]).flatMap((all) => {
    // A mean over fewer splits is no rival, and a count that was told is no achievement.
    const splits = Math.max(...all.map(({ length }) => length));
    const rivals = all
      .filter((cells) => cells.length === splits && mean(cells) !== null && !(name === "RE_L" && isToldCount(cells[0])))
      .sort((a, b) => loss(a) - loss(b));
    const best = rivals.filter((cells) => meanScore(cells, name, 3) === meanScore(rivals[0], name, 3));
    return best.length < rivals.length ? best : [];
  });
}

/** The same for a terminal. It is built twice, so that its note names no score for which there was no room. */
export function briefScoreTables(run: Benchmark): Table[] {
  const optional = HEADLINE.slice(ALWAYS);
  const [{ header }] = briefly(scoreTable(run), optional);
  const kept = headlineScores(Object.keys(run.scores)).filter(
    (name) => header.includes(name) || !optional.includes(name),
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

import * as Plot from "@observablehq/plot";
import { type Benchmark, type BenchmarkResult, type Cell, MISMATCH_LIMIT } from "@regrain/core";
import { max, mean, min } from "d3";
import { type Chart, chartSheet, innerWidth } from "../drawing/chart.js";
import type { LegendEntry } from "../drawing/legend.js";
import { INK, type Look, NEUTRAL } from "../drawing/palette.js";
import { linearAxis, logAxis, namesAxis } from "../drawing/scales.js";
import { WIDTH } from "../drawing/svg.js";
import { count, isNumber } from "../format.js";
import { distinct, groupsOf } from "../lists.js";
import { spread } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { headlineScores } from "../tables/scores.js";

import type { Point } from "./agreement.js";
import { figure } from "./figure.js";
import { curve } from "./reliability.js";

export type LookOf = (model: string) => Look;

/** The scores to draw, with the titles of their panels. */
const TITLES: Record<string, string> = {
  RE_L: "Error of the link count",
  ARE_k: "Mean error of the degrees",
  MRE_k: "Largest error of a degree",
  F1: "Links recovered",
  Brier: "Error of the probabilities",
  Jaccard_w: "Flows recovered",
};
const MOST_SPLITS = 300;
const MOST_DOTS = 1500;

const modelEntries = (results: readonly BenchmarkResult[], lookOf: LookOf): LegendEntry[] =>
  distinct(results, ({ model }) => model).map((model) => ({ label: model, ...lookOf(model) }));

/** A chart for each of the main scores. */
function scoreCharts(
  run: Benchmark,
  results: readonly BenchmarkResult[],
  x: Plot.ScaleOptions,
  marks: (score: string) => Plot.Markish,
): Chart[] {
  const usual = Object.keys(TITLES).filter((score) => score in run.scores);
  const scores = usual.length > 0 ? usual : headlineScores(Object.keys(run.scores)).slice(0, 6);
  return scores.map((score) => {
    const { better } = run.scores[score];
    const values = results.map(({ metrics }) => metrics[score]).filter(isNumber);
    const y = linearAxis(better ? `${score} (${better} is better)` : score, values);
    return { title: TITLES[score] ?? score, x, y, marks: [marks(score)] };
  });
}

/** Scores against the height of the cut, or against the number of groups where there is no tree. */
export function cutFigure(run: Benchmark, cells: readonly Cell[], lookOf: LookOf, where: string): Figure | undefined {
  const cuts = groupsOf(cells, ({ result }) => result.aggregation);
  if (cuts.length < 2) return undefined;
  const units = distinct(cells, ({ partition }) => partition.tree?.unit);
  const unit = units.length === 1 ? units[0] : undefined;
  const place = (own: readonly Cell[]): number =>
    mean(own, ({ partition }) => (unit ? partition.tree?.cut : partition.groups)) ?? 0;
  const placeOf = new Map(cuts.map((own) => [own[0].result.aggregation, place(own)]));
  const places = [...placeOf.values()];
  const x = unit ? linearAxis(`Cut height (${unit})`, places) : logAxis("Number of groups", places);
  const results = cells.map(({ result }) => result);
  const charts = scoreCharts(run, results, x, (score) =>
    groupsOf(results, ({ model }) => model).map((own) => {
      const look = lookOf(own[0].model);
      const steps = groupsOf(own, ({ aggregation }) => aggregation)
        .map((splits) => ({
          x: placeOf.get(splits[0].aggregation) ?? 0,
          values: splits.map(({ metrics }) => metrics[score]).filter(isNumber),
        }))
        .filter(({ values }) => values.length > 0)
        .sort((a, b) => a.x - b.x);
      return [
        Plot.areaY(steps, {
          x: "x",
          y1: ({ values }) => min<number>(values),
          y2: ({ values }) => max<number>(values),
          fill: look.colour,
          fillOpacity: 0.14,
        }),
        curve(
          steps.map(({ x, values }) => [x, mean(values) ?? 0]),
          look,
        ),
      ];
    }),
  );
  const banded = distinct(results, ({ split }) => split).length > 1;
  const band: LegendEntry = { label: "Bands: lowest to highest split", colour: "#dde1e5", symbol: 10 };
  return figure(
    "cuts",
    `Scores against ${unit ? "the height of the cut" : "the number of groups"}${where}`,
    [
      `${unit ? "A higher cut leaves fewer groups, and so" : "Fewer groups leave"} less to calibrate on.`,
      banded && "Lines are means over the splits that could be fitted.",
    ],
    (title) => chartSheet(title, charts, [...modelEntries(results, lookOf), ...(banded ? [band] : [])]),
  );
}

/** Scores split by split, for one aggregation and target. */
export function splitFigure(
  run: Benchmark,
  results: readonly BenchmarkResult[],
  lookOf: LookOf,
  where: string,
): Figure | undefined {
  const all = distinct(results, ({ split }) => split ?? "");
  if (all.length < 2) return undefined;
  const splits = spread(all.length, MOST_SPLITS).map((place) => all[place]);
  const x = namesAxis(
    splits.length < all.length ? `Split (${splits.length} of ${count(all.length)})` : "Split",
    splits,
    innerWidth(WIDTH / 3),
  );
  const charts = scoreCharts(run, results, x, (score) =>
    groupsOf(results, ({ model }) => model).map((own, series, { length }) => {
      const { colour, symbol } = lookOf(own[0].model);
      // Side by side, so that equal scores do not hide one another.
      const shift = (0.55 * (series + 0.5)) / length - 0.275;
      const points = own.flatMap(({ split, metrics }) => {
        const place = splits.indexOf(split ?? "");
        return place >= 0 && isNumber(metrics[score]) ? [[place + shift, metrics[score]]] : [];
      });
      return Plot.dot(points, { fill: colour, fillOpacity: 0.85, symbol, r: splits.length > 40 ? 1.8 : 3.6 });
    }),
  );
  return figure("splits", `Scores per split${where}`, ["Each split is fitted as a network of its own."], (title) =>
    chartSheet(title, charts, modelEntries(results, lookOf)),
  );
}

/** Whether the warning sign that a user can see goes with the error that they cannot. */
export function mismatchFigure(results: readonly BenchmarkResult[], lookOf: LookOf): Figure | undefined {
  const blind = results.filter(({ given }) => !given.includes("links"));
  if (distinct(blind, ({ gravityMismatch }) => gravityMismatch).length < 3) return undefined;
  const shown = spread(blind.length, MOST_DOTS).map((place) => blind[place]);
  const pointOf = ({ gravityMismatch, expectedLinks, links }: BenchmarkResult): Point => [
    gravityMismatch,
    100 * (expectedLinks / links - 1),
  ];
  const chart = (
    title: string,
    some: readonly BenchmarkResult[],
    label: string,
    point: (result: BenchmarkResult) => Point,
  ): Chart => ({
    title,
    x: linearAxis("Gravity mismatch", [0, MISMATCH_LIMIT * 1.25, ...some.map((result) => point(result)[0])]),
    y: linearAxis(label, [0, ...some.map((result) => point(result)[1])]),
    marks: [
      Plot.ruleY([0], { stroke: NEUTRAL }),
      Plot.ruleX([MISMATCH_LIMIT], { stroke: INK, strokeDasharray: "4 3" }),
      groupsOf(some, ({ model }) => model).map((own) => {
        const { colour, symbol } = lookOf(own[0].model);
        return Plot.dot(own.map(point), { fill: colour, fillOpacity: 0.7, symbol, r: 3.4 });
      }),
    ],
  });
  const scored = shown.filter(({ metrics }) => isNumber(metrics.Jaccard_w));
  const charts = [
    chart(
      `${TITLES.RE_L}${shown.length < blind.length ? ", thinned" : ""}`,
      shown,
      "Expected minus observed links (%)",
      pointOf,
    ),
    ...(scored.length > 0
      ? [
          chart(TITLES.Jaccard_w, scored, "Jaccard_w (higher is better)", (r) => [
            r.gravityMismatch,
            r.metrics.Jaccard_w ?? 0,
          ]),
        ]
      : []),
  ];
  const limit: LegendEntry = { label: "Warning limit", colour: INK, symbol: "dashes" };
  return figure(
    "mismatch",
    "Errors against the gravity mismatch",
    [
      "A dot is a cell whose model did not know the fine link count.",
      shown.length < blind.length && `${count(shown.length)} of ${count(blind.length)} such cells are drawn.`,
      "The mismatch can be computed without the fine network, and the errors cannot.",
    ],
    (title) => chartSheet(title, charts, [...modelEntries(shown, lookOf), limit]),
  );
}

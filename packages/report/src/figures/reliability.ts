import * as Plot from "@observablehq/plot";
import { pairCount } from "@regrain/core";
import { type Chart, chartSheet } from "../drawing/chart.js";
import type { Look } from "../drawing/palette.js";
import { fits, linearAxis, logAxis } from "../drawing/scales.js";
import { count, percent } from "../format.js";
import {
  FEWEST_PAIRS,
  type Reliability,
  type ReliabilityBin,
  reliability,
  SAMPLED_PAIRS,
  WORST_ERROR,
} from "../measure/reliability.js";
import type { Figure } from "../page/page.js";
import { diagonal, EQUALITY, type Point } from "./agreement.js";
import type { Subject } from "./diagnostics.js";
import { figure } from "./figure.js";

/** A line through the points, with the series' symbol on each. */
export function curve(points: readonly Point[], { colour, symbol }: Look): Plot.Markish {
  return [
    Plot.line(points, { stroke: colour, strokeWidth: 1.5 }),
    points.length <= 40
      ? Plot.dot(points, { fill: colour, symbol, r: 3.4, stroke: "#fff", strokeWidth: 0.6 })
      : undefined,
  ];
}

/** Whether a model's probabilities mean what they say. */
export function reliabilityFigure(subjects: readonly Subject[], seed: number): Figure | undefined {
  const curves = reliability(
    subjects[0].cell.truth,
    subjects.map(({ ensemble }) => ensemble),
    seed,
  );
  if (curves.every(({ even }) => even.length === 0)) return undefined;
  const pairs = pairCount(subjects[0].cell.truth);
  const pointsOf = (bins: (curve: Reliability) => ReliabilityBin[], y: (bin: ReliabilityBin) => number): Point[][] =>
    curves.map((own) => bins(own).map((bin): Point => [bin.meanProbability, y(bin)]));
  const chart = (
    title: string,
    series: Point[][],
    x: Plot.ScaleOptions,
    y: Plot.ScaleOptions,
    guide?: Plot.Markish,
  ): Chart => ({
    title,
    x,
    y,
    marks: [
      guide,
      series.map((points, at) =>
        curve(
          points.filter(([p, value]) => fits(x, p) && fits(y, value)),
          subjects[at].look,
        ),
      ),
    ],
  });

  const even = pointsOf(
    ({ even }) => even,
    ({ frequency }) => frequency,
  );
  const small = pointsOf(
    ({ logarithmic }) => logarithmic.filter(({ frequency }) => frequency > 0),
    ({ frequency }) => frequency,
  );
  // In a sparse network nearly all pairs are in the first tenth, and only the log scale tells anything.
  const sparse = even.every(({ length }) => length < 3) && small.some(({ length }) => length >= 3);
  const shares = pointsOf(
    (own) => (sparse ? own.logarithmic : own.even),
    (bin) => bin.pairs / pairs,
  );
  const sampled = curves[0].exact ? "" : ", from a sample";
  const [PREDICTED, LINKED] = ["Predicted probability", "Share of the pairs that is linked"];
  const unit = linearAxis(PREDICTED, [0, 1]);
  const log = logAxis(PREDICTED, [1, ...small.flat(2)]);
  const shareAxis = logAxis("Share of all pairs", [0.1, 1, ...shares.flat().map(([, share]) => share)]);
  const charts = [
    ...(sparse ? [] : [chart(`Reliability${sampled}`, even, unit, { ...unit, label: LINKED }, diagonal(unit))]),
    chart(
      sparse ? `Reliability${sampled}` : "The same on log axes",
      small,
      log,
      { ...log, label: LINKED },
      diagonal(log),
    ),
    chart(
      "Pairs per bin",
      shares,
      sparse
        ? logAxis(
            PREDICTED,
            shares.flat().map(([p]) => p),
          )
        : unit,
      shareAxis,
    ),
  ];
  const entries = [
    ...subjects.map(({ cell, look }) => ({ label: cell.result.model, ...look })),
    { ...EQUALITY, label: "Perfectly reliable" },
  ];
  return figure(
    "reliability",
    "Reliability of the link probabilities",
    [
      "Pairs are binned by probability: in tenths on a linear axis, in half powers of ten on a log axis.",
      "Above the dashed line, pairs link more often than the model says; below it, less often.",
      `Bins of fewer than ${FEWEST_PAIRS} pairs are left out, and on log axes those without a link.`,
      !curves[0].exact &&
        `Frequencies are estimated from ${count(SAMPLED_PAIRS)} drawn pairs and up to as many links. A bin is shown if its counts have standard errors within ${percent(WORST_ERROR)}.`,
    ],
    (title) => chartSheet(title, charts, entries),
  );
}

import * as Plot from "@observablehq/plot";
import type { Comparison } from "@regrain/core";
import { deviation, extent, range, sum } from "d3";
import { abbreviator } from "../abbreviate.js";
import { framed } from "../drawing/chart.js";
import { INK, type Look, SOFT } from "../drawing/palette.js";
import { linearAxis } from "../drawing/scales.js";
import { at, panelTitle, sheet, text, WIDTH } from "../drawing/svg.js";
import { count, listed, signed } from "../format.js";
import { distinct, groupsOf } from "../lists.js";
import type { Content } from "../markup.js";
import { spread } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { FURTHER_SCORES, PAPER_SCORES } from "../tables/improvement.js";
import { headlineScores } from "../tables/scores.js";
import { figure } from "./figure.js";

const MOST_SCORES = 8;
const MOST_DOTS = 100;
const [LEFT, ROW] = [20, 262];

/** The paper's Δ over the splits: a row per model, a violin per score. All are of one aggregation and target. */
export function violinFigure(
  comparisons: readonly Comparison[],
  lookOf: (model: string) => Look,
  where: string,
): Figure | undefined {
  const defined = comparisons.filter(({ meanImprovement }) => meanImprovement !== null);
  const models = groupsOf(defined, ({ model }) => model);
  if (!defined.some(({ improvements }) => improvements.length > 1)) return undefined;
  // A score on which all models tie with the baseline would be a flat line.
  const available = distinct(
    defined.filter(({ wins, losses }) => wins + losses > 0),
    ({ metric }) => metric,
  );
  const usual = [...PAPER_SCORES, ...FURTHER_SCORES].filter((name) => available.includes(name));
  const scores = (usual.length > 0 ? usual : headlineScores(available)).slice(0, MOST_SCORES);
  if (scores.length === 0) return undefined;
  const width = (WIDTH - LEFT) / Math.max(4, scores.length);
  const [{ baseline, improvements }] = defined;
  const axes = scores.map((score) => {
    const changes = defined.filter(({ metric }) => metric === score).flatMap(({ improvements }) => improvements);
    return linearAxis("", [0, ...changes.flatMap(({ value }) => value ?? [])]);
  });
  const rows = models.map((own, row) =>
    at(0, row * ROW, [
      panelTitle(row, models.length, `${own[0].model} against ${baseline}`),
      text(7, ROW / 2, "Improvement Δ (%)", { rotate: -90, anchor: "middle" }),
      scores.map((score, column) => {
        const comparison = own.find(({ metric }) => metric === score);
        return (
          comparison &&
          at(LEFT + column * width, 20, violin(comparison, axes[column], lookOf(comparison.model).colour, width))
        );
      }),
    ]),
  );
  const names = improvements.map(({ split }) => split ?? "");
  const splits = names.map(abbreviator(names, 16));
  const order = splits.length > 3 ? `${splits[0]} to ${splits.at(-1)}` : listed(splits);
  const key = `A dot is a split${splits.length > MOST_DOTS ? ` (${MOST_DOTS} are drawn)` : ""}, from left to right ${order}. Above the dashed line the model wins. The bar is the mean.`;
  return figure(
    "improvement",
    `Improvement over ${baseline}${where}`,
    [
      "Δ is the difference in a score, in percent of the baseline's, signed so that positive favours the model.",
      "The violins smooth the dots. Each score has one axis for all models. Under a violin stand the mean and the splits won. A score that always ties is left out.",
      splits.length > MOST_DOTS &&
        `Dots are drawn for ${MOST_DOTS} of ${count(splits.length)} splits; the violins use all.`,
    ],
    (title) => sheet(title, rows.length * ROW + 14, [rows, text(0, rows.length * ROW + 2, key, { fill: SOFT })]),
  );
}

function violin(
  { metric, improvements, meanImprovement, wins }: Comparison,
  axis: Plot.ScaleOptions,
  colour: string,
  width: number,
): Content {
  const values = improvements.flatMap(({ value }) => value ?? []);
  const outline = density(values);
  const chosen = spread(improvements.length, MOST_DOTS);
  const points = chosen.flatMap((split, place) => {
    const { value } = improvements[split];
    return value === null ? [] : [[chosen.length > 1 ? (1.1 * place) / (chosen.length - 1) - 0.55 : 0, value]];
  });
  const [height, marginLeft, marginRight] = [ROW - 66, 38, 4];
  const chart = framed(
    {
      x: { axis: null, domain: [-1.12, 1.12] },
      y: { ...axis, label: null, tickSize: 2 },
      marks: [
        Plot.areaX(outline, {
          y: "y",
          x1: ({ half }) => -half,
          x2: "half",
          fill: colour,
          fillOpacity: 0.2,
          stroke: colour,
          strokeWidth: 0.8,
        }),
        Plot.ruleY([0], { stroke: INK, strokeDasharray: "4 3" }),
        Plot.ruleY([meanImprovement], { x1: -0.8, x2: 0.8, stroke: colour, strokeWidth: 2 }),
        Plot.dot(points, { r: 2.5, fill: INK, stroke: "#fff", strokeWidth: 0.6 }),
      ],
    },
    width,
    height,
    { marginTop: 6, marginBottom: 6, marginLeft, marginRight },
  );
  const middle = (width + marginLeft - marginRight) / 2;
  return [
    chart,
    text(middle, height + 6, metric, { anchor: "middle", bold: true }),
    text(middle, height + 21, `${signed(meanImprovement).replace("-", "−")} (${wins}/${improvements.length})`, {
      anchor: "middle",
      size: 11,
      fill: SOFT,
    }),
  ];
}

/** A Gaussian kernel density with Silverman's bandwidth, trimmed to the values and scaled to a peak of 1. */
function density(values: readonly number[]): { y: number; half: number }[] {
  const bandwidth = 0.9 * (deviation(values) ?? 0) * values.length ** -0.2;
  const [low = 0, high = 0] = extent(values);
  if (values.length < 3 || !(bandwidth > 1e-9)) return [];
  const ys = range(49).map((step) => low + ((high - low) * step) / 48);
  const heights = ys.map((y) => sum(values, (value) => Math.exp(-0.5 * ((y - value) / bandwidth) ** 2)));
  return ys.map((y, step) => ({ y, half: heights[step] / Math.max(...heights) }));
}

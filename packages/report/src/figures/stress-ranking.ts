import * as Plot from "@observablehq/plot";
import type { Stress, StressResult } from "@regrain/core";
import { framed } from "../drawing/chart.js";
import { INK, SOFT, seriesLook } from "../drawing/palette.js";
import { linearAxis } from "../drawing/scales.js";
import { sheet, text, textWidth, WIDTH } from "../drawing/svg.js";
import type { Markup } from "../markup.js";
import type { Figure } from "../page/page.js";
import { labelAt, leaders, quantityOf, unitOf } from "../tables/stress-words.js";
import { figure } from "./figure.js";

const ROWS = 20;
const ROW_HEIGHT = 24;
const MARGIN = { top: 30, bottom: 46 };
const COLUMN_WIDTH = 84;
const NAME_ROOM = 52;

/** The leading nodes, each with its mean and band, and its figures in the margin. */
export function rankingFigure(run: Stress, result: StressResult, name: string): Figure {
  const { mean, lower, upper, topTen, measure } = result;
  const { scale, suffix, text: valueText } = unitOf(result);
  const { colour } = seriesLook(0);
  const rows = leaders(result, ROWS);
  const quantity = quantityOf(run, result);
  const columns = [{ header: run.model ? "Mean" : quantity, text: (node: number): string => valueText(mean[node]) }];
  if (run.model && mean.length > 10)
    columns.push({ header: "In top ten", text: (node) => `${Math.round(100 * topTen[node])}%` });
  const labels = rows.map((node) => labelAt(run.nodes, node, NAME_ROOM));
  const scaled =
    (values: Float64Array) =>
    (node: number): number =>
      scale * values[node];
  const y = (_: number, rank: number): number => rank;
  const label = run.shock ? `The node's own loss${suffix}` : `${measure[0].toUpperCase()}${measure.slice(1)}${suffix}`;
  const height = MARGIN.top + ROW_HEIGHT * rows.length + MARGIN.bottom;
  const chart = framed(
    {
      x: {
        ...linearAxis(label, [
          0,
          ...rows.flatMap((node) => [lower, mean, upper].map((values) => scale * values[node])),
        ]),
        grid: true,
      },
      y: {
        type: "point",
        domain: rows.map(y),
        padding: 0.5,
        label: null,
        grid: false,
        tickFormat: (rank: number) => labels[rank],
      },
      marks: [
        run.model
          ? Plot.ruleY(rows, {
              y,
              x1: scaled(lower),
              x2: scaled(upper),
              stroke: colour,
              strokeWidth: 11,
              strokeOpacity: 0.35,
            })
          : Plot.ruleY(rows, { y, x1: 0, x2: scaled(mean), stroke: colour, strokeWidth: 1.5 }),
        Plot.dot(rows, { y, x: scaled(mean), r: 4.5, fill: colour }),
      ],
    },
    WIDTH,
    height,
    {
      marginTop: MARGIN.top,
      marginBottom: MARGIN.bottom,
      marginLeft: 24 + Math.max(...labels.map((one) => textWidth(one))),
      marginRight: COLUMN_WIDTH * columns.length,
    },
  );
  const margin = columns.map((column, at) => {
    const x = WIDTH - 8 - COLUMN_WIDTH * (columns.length - 1 - at);
    const cell = (node: number, rank: number): Markup =>
      text(x, MARGIN.top + ROW_HEIGHT * (rank + 0.5), column.text(node), { anchor: "end", fill: INK });
    return [text(x, MARGIN.top - 12, column.header, { anchor: "end", bold: true, fill: SOFT }), rows.map(cell)];
  });
  return figure(
    name,
    run.shock ? "Where the shock spreads to" : result.inShares ? "Whose failure costs most" : "Who ranks highest",
    [
      `The top ${rows.length} by ${result.analysis}${run.shock ? ", ranked by the loss beyond their own shock" : ""}.`,
      !!run.model && "A dot is the mean over the sampled networks, and its bar holds the middle 90% of them.",
    ],
    (title) => sheet(title, height, [chart, margin]),
  );
}

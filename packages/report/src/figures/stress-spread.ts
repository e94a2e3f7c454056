import * as Plot from "@observablehq/plot";
import type { Stress, StressResult, TotalLoss } from "@regrain/core";
import { bin, max } from "d3";
import { type Chart, chartSheet } from "../drawing/chart.js";
import { INK, seriesLook } from "../drawing/palette.js";
import { fits, fittingAxis, linearAxis, logAxis } from "../drawing/scales.js";
import { plural } from "../format.js";
import { someNodes, spread } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { quantityOf, unitOf } from "../tables/stress-words.js";
import { dots, MOST_NODE_DOTS, type Point } from "./agreement.js";
import { figure } from "./figure.js";

const MOST_BANDS = 500;
const BINS = 24;
const { colour: COLOUR } = seriesLook(0);

/** Values against size, beside the distribution of the total loss or else that of the values. */
export function spreadFigure(run: Stress, result: StressResult, name: string): Figure {
  const quantity = quantityOf(run, result);
  const label = quantity + unitOf(result).suffix;
  const nodes = someNodes(run.sizes, MOST_NODE_DOTS);
  const { chart, drawn } = sizeChart(run, result, nodes, quantity, label);
  const total = run.model ? result.total : null;
  return figure(
    name,
    `${quantity} against size, and the distribution of ${total ? "the total loss" : "the nodes"}`,
    [
      "(a) Each dot is a node; one that stands above others of its size does so by its place in the network or by its own figures.",
      drawn < run.sizes.length &&
        `It draws ${plural(drawn, "node")}: zeros have no place on a log axis, and a large network is thinned.`,
      total
        ? "(b) The total loss in each sampled network. The line is its mean, and the dashes bound the middle 90%."
        : "(b) How many nodes reach each value.",
    ],
    (title) => chartSheet(title, [chart, total ? totalChart(result, total) : tailChart(result, label)], []),
  );
}

function sizeChart(
  { sizes, model }: Stress,
  result: StressResult,
  nodes: readonly number[],
  quantity: string,
  label: string,
): { chart: Chart; drawn: number } {
  const { scale } = unitOf(result);
  const points = nodes.map((node): Point => [sizes[node], scale * result.mean[node]]);
  const x = logAxis(
    "Size: all flows in and out",
    points.map(([size]) => size),
  );
  const y = fittingAxis(
    label,
    points.map(([, value]) => value),
  );
  const shown = nodes.filter((_, at) => fits(x, points[at][0]) && fits(y, points[at][1]));
  const [floor, ceiling] = y.domain as number[];
  const end =
    (values: Float64Array) =>
    (node: number): number =>
      Math.min(ceiling, Math.max(floor, scale * values[node]));
  const bands = Plot.ruleX(model && shown.length <= MOST_BANDS ? shown : [], {
    x: (node: number) => sizes[node],
    y1: end(result.lower),
    y2: end(result.upper),
    stroke: COLOUR,
    strokeOpacity: 0.22,
  });
  return {
    chart: { title: `${quantity} against size`, x, y, marks: [bands, dots(points, x, y, COLOUR)] },
    drawn: shown.length,
  };
}

function tailChart(result: StressResult, label: string): Chart {
  const { scale } = unitOf(result);
  const falling = result.mean.toSorted().reverse();
  const ranks = [...new Set([...spread(Math.min(falling.length, 100), 100), ...spread(falling.length, 400)])].sort(
    (a, b) => a - b,
  );
  const points = ranks.map((rank): Point => [scale * falling[rank], rank + 1]);
  const x = fittingAxis(
    label,
    points.map(([value]) => value),
  );
  const line = Plot.line(
    points.filter(([value]) => fits(x, value)),
    { stroke: COLOUR, strokeWidth: 1.8, curve: "step-after" },
  );
  return {
    title: "Distribution over the nodes",
    x,
    y: logAxis("Nodes with at least this", [1, falling.length]),
    marks: [line],
  };
}

function totalChart(result: StressResult, { values, mean, lower, upper }: TotalLoss): Chart {
  const { scale, suffix } = unitOf(result);
  const bins = bin().thresholds(BINS)(values.map((value) => scale * value));
  const bars = bins.map(({ x0 = 0, x1 = 0, length }) => ({ x0, x1, share: (100 * length) / values.length }));
  return {
    title: "Distribution of the total loss",
    x: linearAxis(
      `Total loss${suffix}`,
      bars.flatMap(({ x0, x1 }) => [x0, x1]),
    ),
    y: { type: "linear", label: "Sampled networks (%)", domain: [0, 1.06 * (max(bars, ({ share }) => share) ?? 1)] },
    marks: [
      Plot.rect(bars, { x1: "x0", x2: "x1", y1: 0, y2: "share", fill: COLOUR, fillOpacity: 0.6, stroke: "#fff" }),
      Plot.ruleX([scale * mean], { stroke: INK, strokeWidth: 1.5 }),
      Plot.ruleX([scale * lower, scale * upper], { stroke: INK, strokeDasharray: "4 3" }),
    ],
  };
}

import * as Plot from "@observablehq/plot";
import type { Ensemble, Layer, Links, Network } from "@regrain/core";
import { degrees } from "@regrain/core";
import { asCircles, type Chart } from "../drawing/chart.js";
import type { LegendEntry } from "../drawing/legend.js";
import { INK } from "../drawing/palette.js";
import { fits } from "../drawing/scales.js";
import { count } from "../format.js";
import { totalStrengths } from "../measure/order.js";
import { remembered } from "../measure/remembered.js";
import { someNodes, spread } from "../measure/thin.js";

export type Point = readonly [x: number, y: number];

export const MOST_NODE_DOTS = 800;

/** The nodes that get a dot in a chart. */
export const dottedNodes: (layer: Layer) => readonly number[] = remembered((layer) =>
  someNodes(totalStrengths(layer), MOST_NODE_DOTS),
);
const MOST_LINK_DOTS = 2500;

export const EQUALITY: LegendEntry = { label: "Expected = observed", colour: INK, symbol: "dashes" };

/** The points that both axes have a place for, smaller and fainter the more there are. */
export function dots(points: readonly Point[], x: Plot.ScaleOptions, y: Plot.ScaleOptions, fill: string): Plot.Markish {
  const shown = points.filter((point) => fits(x, point[0]) && fits(y, point[1]));
  const [r, fillOpacity] =
    points.length > 2 * MOST_NODE_DOTS ? [1.4, 0.3] : points.length > 300 ? [1.9, 0.5] : [2.4, 0.65];
  return Plot.dot(shown, { r, fill, fillOpacity, render: asCircles(r) });
}

/** The line y = x across an axis. */
export function diagonal({ domain = [] }: Plot.ScaleOptions): Plot.Markish {
  return Plot.line(
    Array.from(domain, (end) => [end, end]),
    { stroke: INK, strokeWidth: 1, strokeDasharray: "4 3" },
  );
}

/** Points around the diagonal, with the axis `x` both ways. */
export function agreementChart(
  title: string,
  points: readonly Point[],
  x: Plot.ScaleOptions,
  yLabel: string,
  colour: string,
): Chart {
  return { title, x, y: { ...x, label: yLabel }, marks: [dots(points, x, x, colour), diagonal(x)] };
}

/** Observed and expected degree. Where links have a direction, a node has a point for each. */
export function degreePoints(truth: Network, ensemble: Ensemble, nodes: readonly number[]): Point[] {
  const [observed, expected] = [degrees(truth), ensemble.expectedDegrees()];
  const sides = truth.directed ? (["out", "in"] as const) : (["out"] as const);
  return sides
    .flatMap((side) => nodes.map((node): Point => [observed[side][node], expected[side][node]]))
    .filter(([degree]) => degree > 0);
}

/** Observed and expected flow, on an even spread of the observed links. */
export function flowPoints(
  { source, target, weight }: Links,
  expectedFlow: (source: number, target: number, link: number) => number,
): Point[] {
  return spread(weight.length, MOST_LINK_DOTS).map((link) => [
    weight[link],
    expectedFlow(source[link], target[link], link),
  ]);
}

/** For the title of a chart of `flowPoints`: `, 2,500 of 18,492 links`, or nothing if it has all. */
export function describeThinning({ weight: { length } }: Links, noun: string): string {
  return length > MOST_LINK_DOTS ? `, ${count(MOST_LINK_DOTS)} of ${count(length)} ${noun}` : "";
}

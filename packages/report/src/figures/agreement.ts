import * as Plot from "@observablehq/plot";
import type { Ensemble, Links, Network } from "@regrain/core";
import { degrees } from "@regrain/core";
import type { Chart } from "../drawing/chart.js";
import type { LegendEntry } from "../drawing/legend.js";
import { INK } from "../drawing/palette.js";
import { fits, fittingAxis, logAxis } from "../drawing/scales.js";
import { count } from "../format.js";
import { spread } from "../measure/thin.js";

export type Point = readonly [x: number, y: number];

export const MOST_NODE_DOTS = 800;
const MOST_LINK_DOTS = 2500;

export const EQUALITY: LegendEntry = { label: "Expected = observed", colour: INK, symbol: "dashes" };

/** The points that both axes have a place for, smaller and fainter the more there are. */
export function dots(points: readonly Point[], x: Plot.ScaleOptions, y: Plot.ScaleOptions, fill: string): Plot.Markish {
  const shown = points.filter((point) => fits(x, point[0]) && fits(y, point[1]));
  const [r, fillOpacity] =
    points.length > 2 * MOST_NODE_DOTS ? [1.4, 0.3] : points.length > 300 ? [1.9, 0.5] : [2.4, 0.65];
  return Plot.dot(shown, { r, fill, fillOpacity });
}

/** The line y = x across an axis. */
export function diagonal({ domain = [] }: Plot.ScaleOptions): Plot.Markish {
  return Plot.line(
    Array.from(domain, (end) => [end, end]),
    { stroke: INK, strokeWidth: 1, strokeDasharray: "4 3" },
  );
}

/** Expected against observed degree. Where links have a direction, a node has a point for each. */
export function degreeChart(truth: Network, ensemble: Ensemble, nodes: readonly number[], colour: string): Chart {
  const [observed, expected] = [degrees(truth), ensemble.expectedDegrees()];
  const sides = truth.directed ? (["out", "in"] as const) : (["out"] as const);
  const points = sides
    .flatMap((side) => nodes.map((node): Point => [observed[side][node], expected[side][node]]))
    .filter(([degree]) => degree > 0);
  const x = fittingAxis("Observed degree", points.flat());
  const title = truth.directed ? "Out- and in-degree" : "Degree";
  return { title, x, y: { ...x, label: "Expected degree" }, marks: [dots(points, x, x, colour), diagonal(x)] };
}

/** Expected against observed flow, on the observed links. */
export function flowChart(
  { source, target, weight }: Links,
  expectedFlow: (source: number, target: number, link: number) => number,
  colour: string,
): Chart {
  const points = spread(weight.length, MOST_LINK_DOTS).map(
    (link): Point => [weight[link], expectedFlow(source[link], target[link], link)],
  );
  const x = logAxis("Observed flow", points.flat());
  const title =
    weight.length > points.length
      ? `Flow, on ${count(points.length)} of ${count(weight.length)} links`
      : "Flow on the observed links";
  return { title, x, y: { ...x, label: "Expected flow" }, marks: [dots(points, x, x, colour), diagonal(x)] };
}

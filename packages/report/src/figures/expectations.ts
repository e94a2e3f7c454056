import * as Plot from "@observablehq/plot";
import { type Ensemble, MISMATCH_LIMIT, type ReconstructResult } from "@regrain/core";
import { type Chart, chartSheet, innerWidth } from "../drawing/chart.js";
import type { LegendEntry } from "../drawing/legend.js";
import { INK, seriesLook } from "../drawing/palette.js";
import { linearAxis, logAxis, namesAxis } from "../drawing/scales.js";
import { WIDTH } from "../drawing/svg.js";
import { count } from "../format.js";
import { tailOf } from "../measure/tail.js";
import { spread } from "../measure/thin.js";
import { sidesOf } from "../measure/totals.js";
import type { Figure } from "../page/page.js";
import { openRange, pointToRange } from "../tables/link-count.js";
import { heedsMismatch, INTERVAL_NOTE } from "../tables/trust.js";
import { dots, dottedNodes, type Point } from "./agreement.js";
import { figure } from "./figure.js";
import type { Scene } from "./scene.js";

const MOST_SPLITS = 300;

/** Expected degrees against strength, and their distribution. */
export function expectedDegreeFigure({ layer }: Scene, ensemble: Ensemble): Figure {
  const nodes = dottedNodes(layer);
  const degrees = ensemble.expectedDegrees();
  const series = sidesOf(layer).map((side, place) => ({
    label: layer.directed ? `${side === "out" ? "Outgoing" : "Incoming"} links` : "A node",
    colour: seriesLook(place).colour,
    points: nodes.map((node): Point => [layer.strength[side][node], degrees[side][node]]),
    tail: tailOf(degrees[side]),
  }));
  const column = (points: Point[], axis: 0 | 1): number[] => points.map((point) => point[axis]);
  const [points, tails] = [series.flatMap((own) => own.points), series.flatMap((own) => own.tail)];
  const [x, y] = [logAxis("Strength", column(points, 0)), logAxis("Expected degree", column(points, 1))];
  const thinned = nodes.length < layer.size && `${count(nodes.length)} of ${count(layer.size)} nodes`;
  const charts: Chart[] = [
    {
      title: `Degree against strength${thinned ? `, ${thinned}` : ""}`,
      x,
      y,
      marks: series.map((own) => dots(own.points, x, y, own.colour)),
    },
    {
      title: "Distribution, over all nodes",
      x: logAxis("Expected degree", column(tails, 0)),
      y: logAxis("Share of the nodes with at least this", [1, ...column(tails, 1)]),
      marks: series.map(({ tail, colour }) =>
        Plot.line(tail, { stroke: colour, strokeWidth: 1.8, curve: "step-before" }),
      ),
    },
  ];
  return figure(
    "degrees",
    "Expected degrees",
    [
      "A node's expected degree is the sum of its link probabilities. Degrees in a sampled network scatter around these.",
      thinned && `Panel (a) draws ${thinned}: an even spread, and more of the strongest.`,
    ],
    (title) => chartSheet(title, charts, layer.directed ? series : []),
  );
}

/** The expected link count and the mismatch of each split. */
export function splitOverviewFigure(all: readonly ReconstructResult[]): Figure | undefined {
  if (all.length < 2) return undefined;
  const results = spread(all.length, MOST_SPLITS).map((place) => all[place]);
  const label = results.length < all.length ? `Split (${results.length} of ${count(all.length)})` : "Split";
  const x = namesAxis(
    label,
    results.map(({ split }) => split ?? ""),
    innerWidth(WIDTH / 2),
  );
  const { colour } = seriesLook(0);
  const dot = { fill: colour, r: results.length > 40 ? 1.8 : 3.6 };
  const links = results.map(({ expectedLinks }, place) => [place, expectedLinks]);
  const bars = results.flatMap((result, place) => {
    const ends = openRange(result) ?? result.interval?.expectedLinks;
    return ends ? [{ place, low: ends[0], high: ends[1] }] : [];
  });
  const isRanged = results.some(openRange);
  const mismatches = results.flatMap((result, place) =>
    result.gravityMismatch === null || !heedsMismatch(result) ? [] : [[place, result.gravityMismatch]],
  );
  const charts: Chart[] = [
    {
      title: "Expected links",
      x,
      y: linearAxis("Links", [0, ...links.map(([, value]) => value), ...bars.map(({ high }) => high)]),
      marks: [
        Plot.ruleX(bars, { x: "place", y1: "low", y2: "high", stroke: colour, strokeWidth: 1.5 }),
        Plot.dot(links, dot),
      ],
    },
  ];
  const meaning = isRanged ? "90% range of the true count" : "Noise of the fit, 95%";
  const entries: LegendEntry[] = bars.length > 0 ? [{ label: meaning, colour, symbol: 1.5 }] : [];
  if (mismatches.length > 0) {
    const y = linearAxis("Gravity mismatch", [0, 1.25 * MISMATCH_LIMIT, ...mismatches.map(([, value]) => value)]);
    const limit = Plot.ruleY([MISMATCH_LIMIT], { stroke: INK, strokeDasharray: "4 3" });
    charts.push({ title: "Gravity mismatch", x, y, marks: [limit, Plot.dot(mismatches, dot)] });
    entries.push({ label: "Warning limit", colour: INK, symbol: "dashes" });
  }
  return figure(
    "splits",
    "The splits side by side",
    [
      "Each split is fitted as a network of its own.",
      bars.length > 0 && !isRanged && INTERVAL_NOTE,
      ...pointToRange(results),
    ],
    (title) => chartSheet(title, charts, entries),
  );
}

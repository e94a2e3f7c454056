import * as Plot from "@observablehq/plot";
import { type Chart, chartSheet } from "../drawing/chart.js";
import { INK } from "../drawing/palette.js";
import { linearAxis, logAxis } from "../drawing/scales.js";
import { count } from "../format.js";
import { totalsOf, worstTotal } from "../measure/totals.js";
import type { Figure } from "../page/page.js";
import { diagonal, dots, dottedNodes, MOST_NODE_DOTS, type Point } from "./agreement.js";
import { figure } from "./figure.js";
import type { Series } from "./series.js";

/** Each node's expected totals against the given ones. */
export function totalsFigure(series: readonly Series[]): Figure {
  const clouds = series.map(({ run, look }) => {
    const totals = totalsOf(run);
    const nodes = new Set([...dottedNodes(run.ensemble.layer), worstTotal(totals).node]);
    const points = totals
      .flatMap(({ given, expected, gaps }) => [...nodes].map((node) => [given[node], expected[node], 100 * gaps[node]]))
      .filter(([given]) => given > 0);
    return { colour: look.colour, points };
  });
  const column = (at: number): number[] => clouds.flatMap(({ points }) => points.map((point) => point[at]));
  const marks = (at: number, x: Plot.ScaleOptions, y: Plot.ScaleOptions): Plot.Markish[] =>
    clouds.toReversed().map(({ points, colour }) =>
      dots(
        points.map((point): Point => [point[0], point[at]]),
        x,
        y,
        colour,
      ),
    );

  const { size, directed } = series[0].run.ensemble.layer;
  const thinned = size > MOST_NODE_DOTS && `some ${MOST_NODE_DOTS} of ${count(size)} nodes`;
  const reconciled = series.some(({ run }) => run.result.reconciliation?.trusted === "table");
  const both = logAxis("Given total", [...column(0), ...column(1)]);
  const [x, y] = [logAxis("Given total", column(0)), linearAxis("Gap (%)", [-1, 1, ...column(2)])];
  const charts: Chart[] = [
    {
      title: `Expected against given${thinned ? `, ${thinned}` : ""}`,
      x: both,
      y: { ...both, label: "Expected total" },
      marks: [...marks(1, both, both), diagonal(both)],
    },
    {
      title: `The gap${reconciled ? " that is left after reconciling" : ", in percent of the given total"}`,
      x,
      y,
      marks: [...marks(2, x, y), Plot.ruleY([0], { stroke: INK, strokeDasharray: "4 3" })],
    },
  ];
  return figure(
    "totals",
    "Given and expected totals",
    [
      `A dot is a node's ${directed ? "outgoing or incoming " : ""}total.`,
      reconciled && "Panel (a) has the totals of the node table, so it also shows how far reconciling moved them.",
      thinned && `It draws ${thinned}: an even spread, more of the strongest, and the worst.`,
    ],
    (title) =>
      chartSheet(title, charts, [
        ...series.map(({ run, look: { colour } }) => ({ label: run.result.model, colour })),
        { label: "Expected = given", colour: INK, symbol: "dashes" },
      ]),
  );
}

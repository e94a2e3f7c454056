import * as Plot from "@observablehq/plot";
import { cumsum, max } from "d3";
import { type Chart, chartSheet } from "../drawing/chart.js";
import type { LegendEntry } from "../drawing/legend.js";
import { INK, type Look, NEUTRAL, OBSERVED } from "../drawing/palette.js";
import { linearAxis, logAxis } from "../drawing/scales.js";
import { count } from "../format.js";
import { type Band, distanceIn, expectedReach, MOST_ENDS, type Reach, tableReach } from "../measure/distance.js";
import { spread } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { dots, type Point } from "./agreement.js";
import { figure } from "./figure.js";
import { curve } from "./reliability.js";
import type { Series } from "./series.js";

const MOST_CELLS = 1500;
const TABLE: Look = { colour: OBSERVED, symbol: "diamond" };

const ratios = (bands: readonly Reach[]): Point[] =>
  bands.filter(({ flow }) => flow > 0).map(({ km, flow, bySize }) => [km, flow / bySize]);

/** At the far end of each band, the percentage of the flow that goes no further. */
function shares(bands: readonly Band[]): Point[] {
  const sums = cumsum(bands, ({ flow }) => flow);
  return bands.map(({ upTo }, band) => [upTo, (100 * sums[band]) / (max(sums) || 1)]);
}

/** How the expected flows fall with distance, beside those of the coarse table, if the nodes have places. */
export function distanceFigure(series: readonly Series[]): Figure | undefined {
  const placed = series.flatMap((one) => {
    const distance = distanceIn(one.run);
    return distance ? { ...one, distance, bands: expectedReach(one.run.ensemble, distance) } : [];
  });
  const models = placed.filter(({ bands }) => ratios(bands).length > 1);
  if (models.length === 0) return undefined;
  const [{ run, distance }] = models;
  const { layer } = run.ensemble;
  const table = run.partition && run.coarse && tableReach(layer, run.partition, run.coarse, distance);
  const cells = ratios(spread(table?.cells.length ?? 0, MOST_CELLS).flatMap((cell) => table?.cells[cell] ?? []));
  const lines = [
    { look: TABLE, points: ratios(table?.bands ?? []) },
    ...models.map(({ look, bands }) => ({ look, points: ratios(bands) })),
  ];
  const all = [...cells, ...lines.flatMap(({ points }) => points)];
  const x = logAxis(
    "Distance (km)",
    all.map(([km]) => km),
  );
  const y = logAxis("Flow over that by size alone", [0.5, 2, ...all.map(([, ratio]) => ratio)]);
  const reached = models.map(({ look, bands }) => ({ look, points: shares(bands) }));
  const isPicked = layer.size > MOST_ENDS;
  const charts: Chart[] = [
    {
      title: `Flow relative to size${isPicked ? `, from ${count(MOST_ENDS)} of ${count(layer.size)} nodes` : ""}`,
      x,
      y,
      marks: [
        dots(cells, x, y, NEUTRAL),
        Plot.ruleY([1], { stroke: INK, strokeDasharray: "4 3" }),
        ...lines.map(({ points, look }) => curve(points, look)),
      ],
    },
    {
      title: "How far the expected flow goes",
      x: logAxis(
        "Distance (km)",
        reached.flatMap(({ points }) => points.map(([km]) => km)),
      ),
      y: linearAxis("Flow within this distance (%)", [0, 100]),
      marks: reached.map(({ points, look }) => curve(points, look)),
    },
  ];
  const tableEntries: LegendEntry[] = [
    { label: "The coarse table", ...TABLE },
    { label: "One of its cells", colour: NEUTRAL },
  ];
  return figure(
    "distance",
    "Flow against distance",
    [
      "Panel (a) divides the flow in each band of distance by what the totals alone would put there; the dashed line means that distance plays no part.",
      cells.length > 0 &&
        "The table's line is from the flows between groups, empty cells included. A model's line also has the pairs inside groups, of whose distances the table says nothing.",
      "Pairs at one place, or at none that is known, are left out.",
      isPicked && `The lines are estimates from some ${count(MOST_ENDS)} sources and targets, picked by size.`,
    ],
    (title) =>
      chartSheet(title, charts, [
        ...models.map(({ run, look }) => ({ label: run.result.model, ...look })),
        ...(cells.length > 0 ? tableEntries : []),
      ]),
  );
}

import { max, scaleLog } from "d3";
import { SOFT } from "../drawing/palette.js";
import { colourRamp, FAINT, levelOf, raster } from "../drawing/raster.js";
import { logTicks, raised } from "../drawing/scales.js";
import { at, columnsFor, grid, panelTitles, rect, round, sheet, text, WIDTH } from "../drawing/svg.js";
import { count } from "../format.js";
import { type Markup, markup } from "../markup.js";
import { type Matrix, rowsFor } from "../measure/matrix.js";
import type { Figure } from "../page/page.js";
import { figure } from "./figure.js";
import { matrixEdges, STRIP } from "./matrix-edges.js";
import { namingNote, type Scene } from "./scene.js";

export interface MatrixPanel {
  readonly title: string;
  readonly matrix: Matrix;
}

const [GAP, TOP, FOOT] = [12, 30, 34];
const RAMP = 300;

/** Matrices of flows side by side, on one log colour scale, which the first of them sets. */
export function heatmapFigure(
  name: string,
  heading: string,
  scene: Scene,
  panels: readonly MatrixPanel[],
  members = "Nodes",
): Figure {
  const { layer, partition } = scene;
  const rows = rowsFor(layer.size);
  const binned = rows < layer.size;
  const [low, high] = colourRange(panels);
  const share = scaleLog([low, high], [0, 1]);

  const edges = matrixEdges(scene);
  const left = edges.width + 28;
  const columns = columnsFor(panels.length);
  const cell = columns === 1 ? 640 : (WIDTH - left) / columns;
  const side = cell - GAP - STRIP;
  const ordering = partition ? "by group, then by strength" : "by strength";
  const axis = (role: string): string => `${layer.directed ? role : members}, ${ordering}`;
  const titles = panelTitles(panels, side, STRIP);
  const cellHeight = TOP + side + edges.height + FOOT;
  const cells = panels.map(({ matrix }, place) => {
    const levels = Uint8Array.from(matrix.values, (value) => (value > 0 ? levelOf(share(value)) : 0));
    return [
      titles[place],
      at(STRIP + 1, TOP, [
        raster(levels, matrix.size, side, side),
        markup`<rect width="${round(side)}" height="${round(side)}" fill="none" stroke="#b6bec7" stroke-width="0.6"/>`,
        edges.strips(side),
        place % columns === 0 && [
          edges.rowNames(side),
          text(8 - left - STRIP, side / 2, axis("Sources"), { rotate: -90, anchor: "middle" }),
        ],
        edges.columnNames(side),
        text(side / 2, side + edges.height + 14, axis("Targets"), { anchor: "middle" }),
      ]),
    ];
  });
  const height = Math.ceil(panels.length / columns) * cellHeight;
  const block = count(Math.round(layer.size / rows));
  const binning =
    binned && `Each cell is the mean over a block of about ${block} by ${block} ${members.toLowerCase()}.`;
  return figure(
    name,
    heading,
    [
      `Rows and columns are ordered ${ordering}${partition ? "; the strips along the edges mark the groups" : ""}.`,
      namingNote(scene),
      `${panels.length > 1 ? "All panels share one" : "Flows are on a"} logarithmic colour scale.`,
      layer.selfLoops && !layer.directed && "The diagonal holds twice the flow of a loop, as in W = X + Xᵀ.",
      binning,
      panels.some(({ matrix }) => matrix.estimated) &&
        "Expected means are scaled up from 25 pairs in each block, which is exact where flows follow the product of the strengths.",
    ],
    (title) =>
      sheet(
        title,
        height + 56,
        [at(left, 0, grid(cells, columns, cell, cellHeight)), at(left + STRIP, height, colourKey(low, high, binned))],
        left + columns * cell,
      ),
  );
}

/** From the first matrix's smallest flows, stray ones apart, to the largest flow of all. */
function colourRange(panels: readonly MatrixPanel[]): [number, number] {
  const high = max(panels, ({ matrix }) => max(matrix.values)) || 1;
  const flows = panels[0].matrix.values.filter((value) => value > 0).sort();
  // Expected flows, which stand alone, trail off much further than observed ones.
  const decades = panels.length > 1 ? 9 : 7;
  const low = Math.max(flows[Math.floor(0.005 * flows.length)] ?? 0, high / 10 ** decades);
  return [Math.min(low, high / 10), high];
}

function colourKey(low: number, high: number, binned: boolean): Markup {
  const x = scaleLog([low, high], [0, RAMP]);
  const { ticks, text: label } = logTicks([low, high], 8);
  return markup`${[
    text(0, 4, binned ? "Mean flow per pair, binned into blocks" : "Flow, in the data's unit"),
    at(0, 15, colourRamp(RAMP, 11)),
    ticks.map((tick) => [
      rect(x(tick) - 0.5, 26, 1, 4, SOFT),
      text(x(tick), 40, raised(label(tick)), { anchor: "middle", size: 11.5 }),
    ]),
    [
      [FAINT, "Below the scale"],
      ["#fff", "No flow"],
    ].map(([fill, meaning], place) =>
      at(RAMP + 24 + 120 * place, 15, [
        markup`<rect width="11" height="11" fill="${fill}" stroke="#b6bec7"/>`,
        text(17, 5.5, meaning),
      ]),
    ),
  ]}`;
}

import { max, scaleLog } from "d3";
import { SOFT } from "../drawing/palette.js";
import { colourRamp, FAINT, levelOf, raster } from "../drawing/raster.js";
import { logTicks, raised } from "../drawing/scales.js";
import { at, columnsFor, grid, panelTitle, rect, round, sheet, text, textWidth, WIDTH } from "../drawing/svg.js";
import { count, shorten } from "../format.js";
import { type Content, type Markup, markup } from "../markup.js";
import { type Matrix, rowsFor, STRATA } from "../measure/matrix.js";
import { runsOf } from "../measure/order.js";
import { spread } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { figure } from "./figure.js";
import type { Scene } from "./scene.js";

export interface MatrixPanel {
  readonly title: string;
  readonly matrix: Matrix;
}

const [GAP, TOP, STRIP] = [12, 30, 5];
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

  const bands = bandsOf(scene);
  const left = (max(bands, ({ name }) => textWidth(name, 10)) ?? 0) + 28;
  const columns = columnsFor(panels.length);
  const cell = columns === 1 ? 640 : (WIDTH - left) / columns;
  const side = cell - GAP - STRIP;
  const ordering = partition ? "by group, then by strength" : "by strength";
  const axis = (role: string): string => `${layer.directed ? role : members}, ${ordering}`;
  const cells = panels.map(({ title, matrix }, place) => {
    const levels = Uint8Array.from(matrix.values, (value) => (value > 0 ? levelOf(share(value)) : 0));
    const first = place % columns === 0;
    return [
      panelTitle(place, panels.length, shorten(title, side / 7.5), STRIP),
      at(STRIP + 1, TOP, [
        raster(levels, matrix.size, side, side),
        markup`<rect width="${round(side)}" height="${round(side)}" fill="none" stroke="#b6bec7" stroke-width="0.6"/>`,
        drawBands(bands, side, first),
        first && text(8 - left - STRIP, side / 2, axis("Sources"), { rotate: -90, anchor: "middle" }),
        text(side / 2, side + 13, axis("Targets"), { anchor: "middle" }),
      ]),
    ];
  });
  const height = Math.ceil(panels.length / columns) * (side + TOP + 34);
  const block = count(Math.round(layer.size / rows));
  const binning =
    binned && `Each cell is the mean over a block of about ${block} by ${block} ${members.toLowerCase()}.`;
  return figure(
    name,
    heading,
    [
      `Rows and columns are ordered ${ordering}${partition ? "; the strips along the edges mark the groups" : ""}.`,
      `${panels.length > 1 ? "All panels share one" : "Flows are on a"} logarithmic colour scale. `,
      layer.selfLoops && !layer.directed && "The diagonal holds twice the flow of a loop, as in W = X + Xᵀ.",
      binning,
      panels.some(({ matrix }) => matrix.estimated) &&
        "Expected means are scaled up from 25 pairs in each block, which is exact where flows follow the product of the strengths.",
    ],
    (title) =>
      sheet(
        title,
        height + 56,
        [
          at(left, 0, grid(cells, columns, cell, side + TOP + 34)),
          at(left + STRIP, height, colourKey(low, high, binned)),
        ],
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

/** A group's stretch of an edge, from 0 to 1. Without groups, a few nodes' own. */
interface Band {
  readonly from: number;
  readonly to: number;
  readonly name: string;
  readonly colour?: string;
}

function bandsOf({ order, partition, colourOf, nameOf }: Scene): Band[] {
  const sample = spread(order.length, STRATA).map((place) => order[place]);
  const { length } = sample;
  if (!partition) {
    return length > 60
      ? []
      : sample.map((node, at) => ({ from: at / length, to: (at + 1) / length, name: shorten(nameOf(node), 14) }));
  }
  return runsOf(sample, partition.groupOf).map(({ group, from, to }) => ({
    from: from / length,
    to: to / length,
    name: to - from >= length / 60 ? shorten(partition.names[group], 14) : "",
    colour: colourOf(sample[from]),
  }));
}

function drawBands(bands: readonly Band[], side: number, named: boolean): Content {
  const taken: number[] = [];
  const size = side / bands.length >= 8 ? Math.min(10, side / bands.length - 0.1) : 10;
  return bands
    .toSorted((a, b) => b.to - b.from - (a.to - a.from))
    .map(({ from, to, name, colour }) => {
      const [start, length] = [from * side, (to - from) * side];
      const middle = start + length / 2;
      const room = named && name !== "" && taken.every((other) => Math.abs(other - middle) >= size);
      if (room) taken.push(middle);
      return [
        colour && [rect(start, -STRIP - 1, length, STRIP, colour), rect(-STRIP - 1, start, STRIP, length, colour)],
        room && text(-STRIP - 4, middle, name, { size, anchor: "end", fill: SOFT }),
      ];
    });
}

import { max } from "d3";
import { abbreviator } from "../abbreviate.js";
import { SOFT } from "../drawing/palette.js";
import { rect, text, textWidth } from "../drawing/svg.js";
import type { Content } from "../markup.js";
import { STRATA } from "../measure/matrix.js";
import { runsOf } from "../measure/order.js";
import { spread } from "../measure/thin.js";
import type { Scene } from "./scene.js";

export const STRIP = 5;
const SIZE = 10;
const LONGEST = 22;
/** Without groups, nodes are named up to this number. */
const MOST_NAMED = 100;
/** Names no wider than this stand upright under their columns. */
const UPRIGHT = 10;

/** A group's stretch of an edge, from 0 to 1. Without groups, a node's own. */
interface Band {
  readonly from: number;
  readonly to: number;
  readonly name: string;
  readonly colour?: string;
}

/** What surrounds a matrix whose side is `side` long. */
export interface MatrixEdges {
  /** The room that the names take to the left of the rows, and under the columns. */
  readonly width: number;
  readonly height: number;
  strips(side: number): Content;
  rowNames(side: number): Content;
  columnNames(side: number): Content;
}

export function matrixEdges(scene: Scene): MatrixEdges {
  const bands = bandsOf(scene);
  const labelOf = abbreviator(
    bands.map(({ name }) => name),
    LONGEST,
  );
  const named = bands.filter(({ from, to }) => Math.round(MOST_NAMED * (to - from)) >= 1);
  const width = max(named, ({ name }) => textWidth(labelOf(name), SIZE)) ?? 0;
  const upright = width <= UPRIGHT;
  const names = (side: number, draw: (label: string, middle: number, size: number) => Content): Content => {
    const slot = side / named.length;
    const size = slot >= 7 ? Math.min(SIZE, slot - 0.1) : SIZE;
    return spaced(named, size / side).map(({ name, from, to }) => draw(labelOf(name), (side * (from + to)) / 2, size));
  };
  return {
    width,
    height: upright && named.length > 0 ? SIZE + 2 : width,
    strips: (side) =>
      bands.map(({ from, to, colour }) => {
        const [start, length] = [from * side, (to - from) * side];
        return (
          colour && [rect(start, -STRIP - 1, length, STRIP, colour), rect(-STRIP - 1, start, STRIP, length, colour)]
        );
      }),
    rowNames: (side) =>
      names(side, (label, y, size) => text(-STRIP - 4, y, label, { size, anchor: "end", fill: SOFT })),
    columnNames: (side) =>
      names(side, (label, x, size) =>
        upright
          ? text(x, side + 9, label, { size, anchor: "middle", fill: SOFT })
          : text(x, side + 4, label, { size, anchor: "end", rotate: -90, fill: SOFT }),
      ),
  };
}

function bandsOf({ order, partition, colourOf, nameOf }: Scene): Band[] {
  const sample = spread(order.length, STRATA).map((place) => order[place]);
  const { length } = sample;
  if (!partition) {
    return length > MOST_NAMED
      ? []
      : sample.map((node, at) => ({ from: at / length, to: (at + 1) / length, name: nameOf(node) }));
  }
  return runsOf(sample, partition.groupOf).map(({ group, from, to }) => ({
    from: from / length,
    to: to / length,
    name: partition.names[group],
    colour: colourOf(sample[from]),
  }));
}

/** The widest bands whose middles lie at least `gap` apart. */
function spaced(bands: readonly Band[], gap: number): Band[] {
  const kept: Band[] = [];
  for (const band of bands.toSorted((a, b) => Math.round(STRATA * (b.to - b.from - (a.to - a.from))))) {
    if (kept.every(({ from, to }) => Math.abs(from + to - band.from - band.to) >= 2 * gap)) kept.push(band);
  }
  return kept;
}

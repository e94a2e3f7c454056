import type { Links } from "@regrain/core";
import { arc, max, range } from "d3";
import { SOFT } from "../drawing/palette.js";
import { type Stroke, strokesFor } from "../drawing/strokes.js";
import { at, columnsFor, grid, panelTitle, round, sheet, text, textWidth, WIDTH } from "../drawing/svg.js";
import { count, shorten } from "../format.js";
import { type Content, markup } from "../markup.js";
import { runsOf } from "../measure/order.js";
import { largest } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { figure } from "./figure.js";
import { colourNote, type Scene } from "./scene.js";

export interface NetworkPanel {
  readonly title: string;
  /** For a drawing that has no use for the groups' colours. */
  readonly colour: string;
  /** Their ends are places in the scene's `drawnNodes`. */
  readonly links: Links;
}

const MOST_LINKS = 3000;
const MOST_LABELS = 24;
const TOP = 36;

interface Ring {
  readonly scene: Scene;
  readonly nodes: readonly number[];
  readonly angles: readonly number[];
  readonly step: number;
  readonly radius: number;
}

/** Networks on the same circle of nodes, with one scale of line widths. */
export function circleFigure(name: string, heading: string, scene: Scene, panels: readonly NetworkPanel[]): Figure {
  const { layer, strength, drawnNodes: nodes } = scene;
  const columns = columnsFor(panels.length);
  const cell = columns === 1 ? 680 : WIDTH / columns;
  const size = columns === 3 ? 9 : 10.5;
  const labelled = largest(
    Float64Array.from(nodes, (node) => strength[node]),
    MOST_LABELS,
  ).sort((a, b) => strength[nodes[b]] - strength[nodes[a]]);
  // Names read better than ids, if they are short enough to leave room for the circle.
  const room = [18, 14, 8][columns - 1];
  const named = labelled.filter((place) => scene.nameOf(nodes[place]).length <= room).length >= 0.8 * labelled.length;
  const labelOf = (node: number): string => shorten(named ? scene.nameOf(node) : scene.nodes.ids[node], room);
  const ring = ringOf(
    scene,
    nodes,
    cell / 2 - 14 - (max(labelled, (place) => textWidth(labelOf(nodes[place]), size)) ?? 0),
  );

  const strokes = strokesFor(
    panels.map(({ links }) => links),
    { links: MOST_LINKS, widest: ring.radius / 26, ink: 6 * ring.radius },
  );
  const cells = panels.map(({ title }, place) => [
    panelTitle(place, panels.length, shorten(title, cell / 7.5), 6),
    text(6, 26, strokes.describe(place), { fill: SOFT, size: 11.5 }),
    at(cell / 2, TOP + cell / 2, [
      strokes.draw(place, (a, b) => chord(ring, a, b)),
      drawRim(ring),
      drawLabels(ring, labelled, labelOf, size),
    ]),
  ]);

  const height = Math.ceil(panels.length / columns) * (TOP + cell + 4);
  const choice = describeChoice(scene);
  const note = `${colourNote(scene)} ${choice.note}`.trim();
  return figure(
    name,
    heading,
    [
      choice.caption,
      `A line's width grows with the square root of its flow${scene.partition ? `, and its colour is that of its ${layer.directed ? "source" : "weaker end"}` : ""}.`,
      "The strongest nodes are named.",
      layer.selfLoops && "Loops are counted but not drawn.",
    ],
    (title) =>
      sheet(
        title,
        height + (note ? 42 : 24),
        [grid(cells, columns, cell, TOP + cell + 4), at(6, height, [strokes.key, text(0, 31, note, { fill: SOFT })])],
        columns * cell,
      ),
  );
}

/** Which nodes and pairs a drawing of links holds: a note for the figure itself, and more for its caption. */
export function describeChoice({ layer, drawnNodes }: Scene): { note: string; caption: string } {
  if (drawnNodes.length === layer.size) {
    return {
      note: "",
      caption: "A model's network holds its ⟨L⟩ likeliest pairs, where ⟨L⟩ is the number of links that it expects.",
    };
  }
  const note = `Only the ${count(drawnNodes.length)} strongest of ${count(layer.size)} nodes are drawn.`;
  return {
    note,
    caption: `${note} A model's network holds the likeliest pairs among them, as many as it expects to link there.`,
  };
}

/** Spreads the nodes clockwise from the top, with a gap between groups. */
function ringOf(scene: Scene, nodes: readonly number[], radius: number): Ring {
  const runs = scene.partition ? runsOf(nodes, scene.partition.groupOf) : [{ from: 0, to: nodes.length }];
  const gap = Math.min(0.05, 0.6 / runs.length);
  const step = (2 * Math.PI - gap * runs.length) / nodes.length;
  const angles = runs.flatMap(({ from, to }, run) =>
    range(from, to).map((place) => (place + 0.5) * step + (run + 0.5) * gap),
  );
  return { scene, nodes, angles, step, radius };
}

const point = (angle: number, radius: number): string =>
  `${round(radius * Math.sin(angle))},${round(-radius * Math.cos(angle))}`;

/** Near ends are joined close to the rim, and opposite ones through the middle. */
function chord({ scene, nodes, angles, radius }: Ring, a: number, b: number): Stroke {
  const owner = scene.layer.directed || scene.strength[nodes[a]] <= scene.strength[nodes[b]] ? a : b;
  const turn = ((angles[b] - angles[a] + 3 * Math.PI) % (2 * Math.PI)) - Math.PI;
  const control = point(angles[a] + turn / 2, 0.88 * radius * (1 - Math.abs(turn) / Math.PI) ** 2);
  return {
    colour: scene.colourOf(nodes[owner]),
    path: `M${point(angles[a], radius)}Q${control} ${point(angles[b], radius)}`,
  };
}

function drawRim({ scene, nodes, angles, step, radius }: Ring): Content {
  const runs = scene.partition ? runsOf(nodes, scene.partition.groupOf) : [{ from: 0, to: nodes.length }];
  return runs.map(({ from, to }) => {
    const outline = arc()({
      innerRadius: radius,
      outerRadius: radius + 6,
      startAngle: angles[from] - step / 2,
      endAngle: angles[to - 1] + step / 2,
    });
    return markup`<path d="${outline}" fill="${scene.colourOf(nodes[from])}"/>`;
  });
}

/** Names the nodes in the given order, each unless an earlier name is in the way. */
function drawLabels(
  { nodes, angles, radius }: Ring,
  places: readonly number[],
  labelOf: (node: number) => string,
  size: number,
): Content {
  const taken: number[] = [];
  return places.map((place) => {
    const angle = angles[place];
    if (taken.some((other) => Math.acos(Math.cos(other - angle)) * (radius + 9) < size)) return undefined;
    taken.push(angle);
    const flipped = angle > Math.PI;
    const rotate = (angle * 180) / Math.PI + (flipped ? 90 : -90);
    const [x, y] = [(radius + 9) * Math.sin(angle), -(radius + 9) * Math.cos(angle)];
    return text(x, y, labelOf(nodes[place]), { size, rotate, anchor: flipped ? "end" : "start" });
  });
}

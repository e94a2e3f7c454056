import type { Links } from "@regrain/core";
import { legend } from "../drawing/legend.js";
import { SOFT } from "../drawing/palette.js";
import { type Stroke, strokesFor } from "../drawing/strokes.js";
import { at, columnsFor, grid, panelTitles, round, sheet, text, WIDTH } from "../drawing/svg.js";
import { count } from "../format.js";
import type { Figure } from "../page/page.js";
import { figure } from "./figure.js";
import { polar, type Ring, ringOf } from "./ring.js";
import { colourNote, namingNote, type Scene } from "./scene.js";

export interface NetworkPanel {
  readonly title: string;
  /** For a drawing that has no use for the groups' colours. */
  readonly colour: string;
  /** Their ends are places in the scene's `drawnNodes`. */
  readonly links: Links;
}

const MOST_LINKS = 3000;
const TOP = 36;

/** Networks on the same circle of nodes, with one scale of line widths. */
export function circleFigure(name: string, heading: string, scene: Scene, panels: readonly NetworkPanel[]): Figure {
  const { layer, partition } = scene;
  const columns = columnsFor(panels.length);
  const cell = columns === 1 ? 680 : WIDTH / columns;
  const ring = ringOf(scene, cell / 2 - 5, columns === 3 ? 9 : 10.5, [18, 14, 8][columns - 1]);

  const strokes = strokesFor(
    panels.map(({ links }) => links),
    { links: MOST_LINKS, widest: ring.radius / 26, ink: 6 * ring.radius },
  );
  const cells = panelTitles(panels, cell, 6).map((title, place) => [
    title,
    text(6, 26, strokes.describe(place), { fill: SOFT, size: 11.5 }),
    at(cell / 2, TOP + cell / 2, [strokes.draw(place, (a, b) => chord(scene, ring, a, b)), ring.rim]),
  ]);

  const groups = legend(ring.key, columns * cell - 6);
  const foot = Math.ceil(panels.length / columns) * (TOP + cell + 4);
  const choice = describeChoice(scene);
  const note = `${colourNote(scene)} ${choice.note}`.trim();
  return figure(
    name,
    heading,
    [
      choice.caption,
      `A line's width grows with the square root of its flow${partition ? `, and its colour is that of its ${layer.directed ? "source" : "weaker end"}` : ""}.`,
      partition
        ? `Groups are ${ring.key.length > 0 ? "numbered" : "named"} in bold along the rim where there is room, and the strongest nodes are named outside it.`
        : "The strongest nodes are named.",
      namingNote(scene),
      layer.selfLoops && "Loops are counted but not drawn.",
    ],
    (title) =>
      sheet(
        title,
        foot + groups.height + (note ? 42 : 24),
        [
          grid(cells, columns, cell, TOP + cell + 4),
          at(6, foot, groups.content),
          at(6, foot + groups.height, [strokes.key, text(0, 31, note, { fill: SOFT })]),
        ],
        columns * cell,
      ),
  );
}

/** Which nodes and pairs a drawing of links holds: a note for the figure itself, and more for its caption. */
export function describeChoice({ layer, drawnNodes }: Scene): { note: string; caption: string } {
  if (drawnNodes.length === layer.size) {
    return {
      note: "",
      caption: "A model's network holds its likeliest pairs, as many as it expects to link.",
    };
  }
  const note = `Only the ${count(drawnNodes.length)} strongest of ${count(layer.size)} nodes are drawn.`;
  return {
    note,
    caption: `${note} A model's network holds the likeliest pairs among them, as many as it expects to link there.`,
  };
}

const point = (angle: number, radius: number): string => polar(angle, radius).map(round).join();

/** Near ends are joined close to the rim, and opposite ones through the middle. */
function chord(scene: Scene, { angles, radius }: Ring, a: number, b: number): Stroke {
  const nodes = scene.drawnNodes;
  const owner = scene.layer.directed || scene.strength[nodes[a]] <= scene.strength[nodes[b]] ? a : b;
  const turn = ((angles[b] - angles[a] + 3 * Math.PI) % (2 * Math.PI)) - Math.PI;
  const control = point(angles[a] + turn / 2, 0.88 * radius * (1 - Math.abs(turn) / Math.PI) ** 2);
  return {
    colour: scene.colourOf(nodes[owner]),
    path: `M${point(angles[a], radius)}Q${control} ${point(angles[b], radius)}`,
  };
}

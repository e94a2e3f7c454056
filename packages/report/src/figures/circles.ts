import type { Links } from "@regrain/core";
import { arc, max, range, sum } from "d3";
import { legend } from "../drawing/legend.js";
import { SOFT } from "../drawing/palette.js";
import { tickFormat } from "../drawing/scales.js";
import { at, columnsFor, grid, panelTitle, round, sheet, text, textWidth, WIDTH } from "../drawing/svg.js";
import { count, plural, shorten } from "../format.js";
import { type Content, markup } from "../markup.js";
import { runsOf } from "../measure/order.js";
import { largest } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { figure } from "./figure.js";
import { colourNote, type Scene } from "./scene.js";

export interface CirclePanel {
  readonly title: string;
  /** The links among these nodes, numbered by their place in the list. */
  linksAmong(nodes: readonly number[]): Links;
}

const MOST_NODES = 500;
const MOST_LINKS = 3000;
const MOST_LABELS = 24;
/** Lines are drawn in so many widths. */
const WIDTHS = 24;
/** All widths together, in radii: with more, the lines hide one another. */
const INK_BUDGET = 6;
const TOP = 36;

interface Ring {
  readonly scene: Scene;
  readonly nodes: readonly number[];
  readonly angles: readonly number[];
  readonly step: number;
  readonly radius: number;
}

/** Networks on the same circle of nodes, with one scale of line widths. */
export function circleFigure(name: string, heading: string, scene: Scene, panels: readonly CirclePanel[]): Figure {
  const { layer, strength, order } = scene;
  const chosen = new Set(largest(strength, MOST_NODES));
  const nodes = [...order.filter((node) => chosen.has(node))];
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

  const networks = panels.map(({ linksAmong }) => linksAmong(nodes));
  const flows = networks.map(({ source, target, weight }) =>
    weight.map((flow, link) => (source[link] === target[link] ? 0 : flow)),
  );
  const heaviest = max(flows, (some) => max(some)) || 1;
  const drawn = flows.map((some) => largest(some, MOST_LINKS).filter((link) => some[link] > 0));
  const ink = max(drawn, (links, place) => sum(links, (link) => Math.sqrt(flows[place][link] / heaviest))) || 1;
  const widest = ring.radius * Math.min(1 / 26, INK_BUDGET / ink);
  const widthOf = (flow: number): number => Math.max(0.22, widest * Math.sqrt(flow / heaviest));
  const cells = networks.map((links, place) => {
    const { length } = links.weight;
    const some = drawn[place].length === MOST_LINKS && length > MOST_LINKS;
    const title = shorten(panels[place].title, cell / 7.5);
    return [
      panelTitle(place, panels.length, title, 6),
      text(6, 26, `${plural(length, "link")}${some ? `, the heaviest ${count(MOST_LINKS)} drawn` : ""}`, {
        fill: SOFT,
        size: 11.5,
      }),
      at(cell / 2, TOP + cell / 2, [
        drawLinks(ring, links, drawn[place], widthOf, widest),
        drawRim(ring),
        drawLabels(ring, labelled, labelOf, size),
      ]),
    ];
  });

  const decade = 10 ** Math.floor(Math.log10(heaviest));
  const entries = [100, 10, 1].map((part) => ({
    label: tickFormat(decade / part)(decade / part),
    colour: SOFT,
    symbol: widthOf(decade / part),
  }));
  const thinned =
    nodes.length < layer.size && `Only the ${count(nodes.length)} strongest of ${count(layer.size)} nodes are drawn.`;
  const height = Math.ceil(panels.length / columns) * (TOP + cell + 4);
  const note = [colourNote(scene), thinned].filter(Boolean).join(" ");
  return figure(
    name,
    heading,
    [
      thinned
        ? `${thinned} A model's network holds the likeliest pairs among them, as many as it expects to link there.`
        : "A model's network holds its ⟨L⟩ likeliest pairs, where ⟨L⟩ is the number of links that it expects.",
      "A line's width grows with the square root of its flow, observed or expected.",
      scene.partition && `It has the colour of its ${layer.directed ? "source" : "weaker end"}.`,
      "The strongest nodes are named.",
      layer.selfLoops && "Loops are counted but not drawn.",
    ],
    (title) =>
      sheet(
        title,
        height + (note ? 42 : 24),
        [
          grid(cells, columns, cell, TOP + cell + 4),
          at(6, height, [
            text(0, 10, "Flow", { size: 12.5 }),
            at(40, 0, legend(entries, WIDTH).content),
            text(0, 31, note, { fill: SOFT }),
          ]),
        ],
        columns * cell,
      ),
  );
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

function drawLinks(
  ring: Ring,
  links: Links,
  drawn: readonly number[],
  widthOf: (flow: number) => number,
  widest: number,
): Content {
  const { scene, nodes, angles, radius } = ring;
  // Lines of one width and colour share their attributes, which halves the file.
  const batches = new Map<string, { level: number; colour: string; paths: Content[] }>();
  for (const link of drawn) {
    const [a, b] = [links.source[link], links.target[link]];
    const owner = scene.layer.directed || scene.strength[nodes[a]] <= scene.strength[nodes[b]] ? a : b;
    const level = Math.round((Math.log(widthOf(links.weight[link]) / widest) * WIDTHS) / 4);
    const colour = scene.colourOf(nodes[owner]);
    const batch = batches.get(`${level} ${colour}`) ?? { level, colour, paths: [] };
    batches.set(`${level} ${colour}`, batch);
    // Near ends are joined close to the rim, and opposite ones through the middle.
    const turn = ((angles[b] - angles[a] + 3 * Math.PI) % (2 * Math.PI)) - Math.PI;
    const control = point(angles[a] + turn / 2, 0.88 * radius * (1 - Math.abs(turn) / Math.PI) ** 2);
    batch.paths.push(markup`<path d="M${point(angles[a], radius)}Q${control} ${point(angles[b], radius)}"/>`);
  }
  const groups = [...batches.values()]
    .sort((a, b) => a.level - b.level)
    .map(({ level, colour, paths }) => {
      const share = Math.exp((4 * level) / WIDTHS);
      const opacity = Math.min(0.85, (drawn.length > 500 ? 0.2 : 0.45) + 0.8 * share);
      return markup`<g stroke="${colour}" stroke-width="${(widest * share).toFixed(2)}" stroke-opacity="${opacity.toFixed(2)}">${paths}</g>`;
    });
  return markup`<g fill="none">${groups}</g>`;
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

import type { Network } from "@regrain/core";
import { max } from "d3";
import { INK, SOFT } from "../drawing/palette.js";
import { type Stroke, strokesFor } from "../drawing/strokes.js";
import { at, columnsFor, grid, panelTitles, round, sheet, text, WIDTH } from "../drawing/svg.js";
import { shorten } from "../format.js";
import { type Content, markup } from "../markup.js";
import { totalStrengths } from "../measure/order.js";
import { observedAmong } from "../measure/subnetwork.js";
import { largest } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { type BaseMap, baseMap, type Place } from "./base-map.js";
import { describeChoice, type NetworkPanel } from "./circles.js";
import { figure } from "./figure.js";
import { framedPlaces, isKnown } from "./framing.js";
import { centresOf, type Scene } from "./scene.js";

const MOST_LINKS = 1500;
const MOST_GROUPS = 500;
const [TOP, GAP] = [36, 10];
const COARSE_COLOUR = "#8a5a00";
const LAND_ID = "routes-land";

/** Points on the page, each with its strength; undefined where a node has no coordinates. */
interface Sites {
  readonly points: readonly (Place | undefined)[];
  readonly strengths: readonly number[];
}

/** The coarse layer and the fine networks as lines on a map, if the nodes have coordinates. */
export function routesFigure(
  heading: string,
  scene: Scene,
  coarse: Network | undefined,
  panels: readonly NetworkPanel[],
): Figure | undefined {
  const { lat, lon } = scene.nodes;
  const { drawnNodes: nodes, partition } = scene;
  if (!lat || !lon) return undefined;
  const places = nodes.map((node): Place => [lon[node], lat[node]]);
  const strengths = nodes.map((node) => scene.strength[node]);
  const framed = framedPlaces(places, strengths);
  if (framed.length < 2) return undefined;

  const total = panels.length + (coarse && partition ? 1 : 0);
  const columns = columnsFor(total);
  const map = baseMap(framed, (WIDTH + GAP) / columns - GAP, columns === 1 ? 560 : 440);
  const project = (place: Place): Place | undefined => (isKnown(place) && map.projection(place)) || undefined;
  const limits = { links: MOST_LINKS, widest: map.width / 110, ink: 1.3 * map.width };
  const strokes = strokesFor(
    panels.map(({ links }) => links),
    limits,
  );
  const sites = { points: places.map(project), strengths };
  const views = panels.map(({ title, colour }, network) => ({
    title,
    note: strokes.describe(network),
    content: [strokes.draw(network, (a, b) => route(sites, a, b, colour)), drawSites(sites, map)],
  }));
  if (coarse && partition) {
    const totals = totalStrengths(coarse);
    const groups = largest(totals, MOST_GROUPS);
    const centres = {
      points: (centresOf(partition, scene.nodes, groups) ?? []).map(project),
      strengths: groups.map((group) => totals[group]),
    };
    const own = strokesFor([observedAmong(coarse, groups)], { ...limits, ink: 0.7 * limits.ink });
    views.unshift({
      title:
        groups.length < coarse.size ? `The coarse layer: its ${groups.length} strongest groups` : "The coarse layer",
      note: `${own.describe(0)}; widths on a scale of their own`,
      content: [own.draw(0, (a, b) => route(centres, a, b, COARSE_COLOUR)), drawSites(centres, map)],
    });
  }

  const [width, height] = [map.width + GAP, TOP + map.height + GAP];
  const titles = panelTitles(views, width);
  const cells = views.map(({ note, content }, place) => [
    titles[place],
    text(0, 26, shorten(note, width / 5.4), { fill: SOFT, size: 11.5 }),
    // A nested svg clips the lines that leave the frame.
    markup`<svg y="${TOP}" width="${round(map.width)}" height="${round(map.height)}"><use xlink:href="#${LAND_ID}"/>${content}</svg>`,
  ]);
  const foot = Math.ceil(total / columns) * height;
  const choice = describeChoice(scene);
  return figure(
    "routes",
    heading,
    [
      choice.caption,
      "A line's width grows with the square root of its flow.",
      coarse && "A group stands at the centre of its members.",
      framed.length < places.length &&
        "Lines to nodes without coordinates are left out, and those to outlying nodes may leave the frame.",
    ],
    (title) =>
      sheet(
        title,
        foot + 38,
        [
          markup`<defs><g id="${LAND_ID}">${map.draw(() => undefined)}</g></defs>`,
          grid(cells, columns, width, height),
          at(0, foot - 4, [strokes.key, text(0, 31, `${choice.note} Base map: Natural Earth.`.trim(), { fill: SOFT })]),
        ],
        columns * width - GAP,
      ),
  );
}

/** A gentle arch, so that routes along one line stay apart. */
function route({ points }: Sites, from: number, to: number, colour: string): Stroke | undefined {
  const [a, b] = [points[from], points[to]];
  if (!a || !b) return undefined;
  const [[x1, y1], [x2, y2]] = a[0] <= b[0] ? [a, b] : [b, a];
  const control = [(x1 + x2) / 2 + 0.16 * (y2 - y1), (y1 + y2) / 2 - 0.16 * (x2 - x1)];
  return { colour, path: `M${[x1, y1].map(round)}Q${control.map(round)} ${[x2, y2].map(round)}` };
}

function drawSites({ points, strengths }: Sites, { width }: BaseMap): Content {
  const strongest = max(strengths) ?? 1;
  const dots = points.map((point, site) => {
    const r = 0.9 + (width / 140) * Math.sqrt(strengths[site] / strongest);
    return point && markup`<circle cx="${round(point[0])}" cy="${round(point[1])}" r="${round(r)}"/>`;
  });
  return markup`<g fill="${INK}" stroke="#fff" stroke-width="0.5">${dots}</g>`;
}

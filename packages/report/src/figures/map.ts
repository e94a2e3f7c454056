import { geoCentroid, geoDistance, greatest, groups, max } from "d3";
import { abbreviator } from "../abbreviate.js";
import { SOFT } from "../drawing/palette.js";
import { at, round, sheet, text, textWidth, WIDTH } from "../drawing/svg.js";
import { count, plural } from "../format.js";
import { type Content, markup } from "../markup.js";
import { someNodes } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { areCountries, type BaseMap, baseMap, type Place } from "./base-map.js";
import { figure } from "./figure.js";
import { framedPlaces } from "./framing.js";
import { colourNote, type Scene } from "./scene.js";

const MOST_DOTS = 3000;
const MOST_LABELS = 45;
const TALLEST = 600;
const OVERVIEW = { width: 240, height: 150 };

interface Dot {
  readonly node: number;
  readonly place: Place;
}

/** The nodes on a map, coloured by group, if they have coordinates. */
export function mapFigure(scene: Scene): Figure | undefined {
  const { lat, lon, ids } = scene.nodes;
  if (!lat || !lon) return undefined;
  const located = new Int32Array(lat.length)
    .map((_, node) => node)
    .filter((node) => Number.isFinite(lat[node] + lon[node]));
  if (located.length === 0) return undefined;
  const dots = someNodes(
    Float64Array.from(located).map((node) => scene.strength[node]),
    MOST_DOTS,
  )
    .map((place) => located[place])
    .sort((a, b) => scene.strength[b] - scene.strength[a])
    .map((node): Dot => ({ node, place: [lon[node], lat[node]] }));
  const countries =
    ids.length < MOST_DOTS && areCountries(ids) ? new Map(ids.map((id, node) => [id, node])) : undefined;
  const fillOf = (code: string): string | undefined => {
    const node = countries?.get(code);
    return node === undefined ? undefined : scene.colourOf(node);
  };

  const places = dots.map(({ place }) => place);
  const bulk = countries
    ? places
    : framedPlaces(
        places,
        dots.map(({ node }) => scene.strength[node]),
      );
  const main = baseMap(bulk, WIDTH, TALLEST);
  const inFrame = (place: Place): boolean => {
    const [x, y] = main.projection(place) ?? [-1, -1];
    return x >= 0 && x <= main.width && y >= 0 && y <= main.height;
  };
  const visible = dots.filter(({ place }) => inFrame(place));
  const radius = countries ? 6 : Math.min(11, Math.max(4, 190 / Math.sqrt(dots.length)));
  const content = [main.draw(fillOf), drawDots(scene, visible, main, radius), groupLabels(scene, visible, main)];
  const outside = dots.length - visible.length;
  const overview = outside > 0 ? baseMap(places, OVERVIEW.width, OVERVIEW.height) : undefined;
  const foot = main.height + 6;
  if (overview)
    content.push(at(main.width - overview.width, foot, [overview.draw(fillOf), drawDots(scene, dots, overview, 3)]));

  const thinned = dots.length < located.length && `${count(dots.length)} of ${count(located.length)} nodes are drawn.`;
  const unlocated = ids.length - located.length;
  const notes = [
    "A larger dot is a stronger node.",
    colourNote(scene),
    overview && `The small map also has the ${plural(outside, "dot")} outside the large one.`,
    `${thinned ? `${thinned} ` : ""}Base map: Natural Earth.`,
  ]
    .filter(Boolean)
    .map((note, line) => text(0, 9 + 16 * line, note, { fill: SOFT }));
  const height = foot + Math.max(16 * notes.length + 4, overview?.height ?? 0);
  return figure(
    "map",
    scene.partition ? "The groups on the map" : "The nodes on the map",
    [
      "The projection keeps areas.",
      scene.partition &&
        `The largest groups are named${scene.partition.tree ? " after one member, with the number of the others" : ""}.`,
      thinned && `${thinned.slice(0, -1)}: an even spread, and more of the strongest.`,
      unlocated > 0 && `Left out for want of coordinates: ${plural(unlocated, "node")}.`,
    ],
    (title) => sheet(title, height, [content, at(0, foot, notes)], main.width),
  );
}

function drawDots(scene: Scene, dots: readonly Dot[], { projection }: BaseMap, largest: number): Content {
  const strongest = max(dots, ({ node }) => scene.strength[node]) ?? 1;
  const smallest = Math.min(2.6, largest / 2.4);
  const circles = dots.map(({ node, place }) => {
    const [x, y] = projection(place) ?? [0, 0];
    const r = smallest + (largest - smallest) * Math.sqrt(scene.strength[node] / strongest);
    return markup`<circle cx="${round(x)}" cy="${round(y)}" r="${round(r)}" fill="${scene.colourOf(node)}"/>`;
  });
  return markup`<g stroke="#fff" stroke-width="${round(smallest / 4)}">${circles}</g>`;
}

/** Names each group at its most central member, the largest first, unless another name is in the way. */
function groupLabels({ partition, groupSizes }: Scene, dots: readonly Dot[], map: BaseMap): Content {
  if (!partition) return undefined;
  const named = groups(dots, ({ node }) => partition.groupOf[node])
    .filter(([group]) => groupSizes[group] > 1)
    .sort(([a], [b]) => groupSizes[b] - groupSizes[a])
    .slice(0, MOST_LABELS);
  const labelOf = abbreviator(
    named.map(([group]) => partition.names[group]),
    22,
  );
  const taken: { x: number; y: number; half: number }[] = [];
  return named.map(([group, members]) => {
    const places = members.map(({ place }) => place);
    const centre = geoCentroid({ type: "MultiPoint", coordinates: places });
    const [px, py] = map.projection(greatest(places, (place) => -geoDistance(place, centre)) ?? places[0]) ?? [0, 0];
    const name = labelOf(partition.names[group]);
    const others = partition.tree ? ` +${count(groupSizes[group] - 1)}` : "";
    const half = textWidth(name + others, 11) / 2 + 3;
    const [x, y] = [Math.min(map.width - half, Math.max(half, px)), Math.max(8, py - 10)];
    if (taken.some((other) => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < 14))
      return undefined;
    taken.push({ x, y, half });
    const label = markup`<tspan font-weight="bold">${name}</tspan>${others}`;
    return text(x, y, label, { size: 11, anchor: "middle", halo: true });
  });
}

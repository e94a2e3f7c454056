import { geoCentroid, geoDistance, greatest, groups, max, quantile } from "d3";
import { SOFT } from "../drawing/palette.js";
import { at, round, sheet, text, textWidth, WIDTH } from "../drawing/svg.js";
import { count, plural, shorten } from "../format.js";
import { type Content, markup } from "../markup.js";
import { someNodes } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { areCountries, type BaseMap, baseMap, type Place } from "./base-map.js";
import { figure } from "./figure.js";
import { colourNote, type Scene } from "./scene.js";

const MOST_DOTS = 3000;
const MOST_LABELS = 45;
const TALLEST = 600;
const OVERVIEW = 270;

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
  const bulk = countries ? places : bulkOf(places);
  const zoomed = bulk.length < places.length;
  const beside = zoomed ? OVERVIEW + 12 : 0;
  const main = baseMap(bulk, WIDTH - beside, TALLEST);
  const inFrame = (place: Place): boolean => {
    const [x, y] = main.projection(place) ?? [-1, -1];
    return x >= 0 && x <= main.width && y >= 0 && y <= main.height;
  };
  const visible = dots.filter(({ place }) => inFrame(place));
  const radius = countries ? 6 : Math.min(11, Math.max(4, 190 / Math.sqrt(dots.length)));
  const content = [main.draw(fillOf), drawDots(scene, visible, main, radius), groupLabels(scene, visible, main)];
  if (zoomed) {
    const overview = baseMap(places, OVERVIEW, OVERVIEW);
    const label = text(0, overview.height + 12, "All nodes, the far ones included", { fill: SOFT });
    content.push(at(main.width + 12, 0, [overview.draw(fillOf), drawDots(scene, dots, overview, 3), label]));
  }

  const thinned = dots.length < located.length && `${count(dots.length)} of ${count(located.length)} nodes are drawn.`;
  const unlocated = ids.length - located.length;
  const notes = [
    `A larger dot is a stronger node. ${colourNote(scene)}`,
    `${thinned ? `${thinned} ` : ""}Base map: Natural Earth.`,
  ].map((note, line) => text(0, 9 + 16 * line, note, { fill: SOFT }));
  const foot = Math.max(main.height, zoomed ? OVERVIEW + 20 : 0) + 6;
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
    (title) => sheet(title, foot + 36, [content, at(0, foot, notes)], main.width + beside),
  );
}

/** The places without the far few that would shrink the rest to a corner, if there are such. */
function bulkOf(places: Place[]): Place[] {
  const centre = geoCentroid({ type: "MultiPoint", coordinates: places });
  const distances = places.map((place) => geoDistance(place, centre));
  const reach = quantile(distances, 0.96) ?? 0;
  const outlying = places.length >= 50 && (max(distances) ?? 0) > 1.8 * reach;
  return outlying ? places.filter((_, at) => distances[at] <= reach) : places;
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
  const taken: { x: number; y: number; half: number }[] = [];
  return named.map(([group, members]) => {
    const places = members.map(({ place }) => place);
    const centre = geoCentroid({ type: "MultiPoint", coordinates: places });
    const [px, py] = map.projection(greatest(places, (place) => -geoDistance(place, centre)) ?? places[0]) ?? [0, 0];
    const name = shorten(partition.names[group], 18);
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

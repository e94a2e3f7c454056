import { arc, max, range } from "d3";
import { abbreviator } from "../abbreviate.js";
import type { LegendEntry } from "../drawing/legend.js";
import { SOFT } from "../drawing/palette.js";
import { text, textWidth } from "../drawing/svg.js";
import { type Content, markup } from "../markup.js";
import { runsOf } from "../measure/order.js";
import { largest } from "../measure/thin.js";
import type { Scene } from "./scene.js";

const MOST_NAMED_NODES = 24;
const MOST_NAMED_GROUPS = 60;
/** If any group's name is longer than this, the rim has numbers and a key explains them. */
const LONGEST_TAG = 4;
const RIM = 6;

/** The scene's drawn nodes on a circle around the origin. */
export interface Ring {
  /** Clockwise from the top, for each place in `drawnNodes`. */
  readonly angles: readonly number[];
  readonly radius: number;
  /** The groups' arcs, and the names of groups and nodes. */
  readonly rim: Content;
  /** What the numbers on the rim stand for. */
  readonly key: readonly LegendEntry[];
}

/** A group's stretch of the circle. */
interface Arc {
  readonly startAngle: number;
  readonly endAngle: number;
  readonly colour: string;
  /** Empty if the nodes have no groups, or if the group is only called after its one member. */
  readonly name: string;
}

/** `reach` is the radius with the names, of which a node's may have `room` characters. */
export function ringOf(scene: Scene, reach: number, size: number, room: number): Ring {
  const { angles, arcs } = arrange(scene);
  const names = nodeNames(scene, room);
  const margin = RIM + 3 + (arcs.some(({ name }) => name) ? size + 4 : 0);
  const radius = reach - margin - (max(names, ({ label }) => textWidth(label, size)) ?? 0);
  const { tags, key } = groupTags(arcs, radius + RIM + 3 + size / 2, size);
  const outline = arc<Arc>()
    .innerRadius(radius)
    .outerRadius(radius + RIM);
  const placed = names.map(({ label, place }) => ({ label, angle: angles[place], half: size / 2 }));
  const rim = [
    arcs.map((own) => markup`<path d="${outline(own)}" fill="${own.colour}"/>`),
    tags,
    apart(placed, radius + margin).map(({ label, angle }) => {
      const flipped = angle > Math.PI;
      const rotate = degrees(angle) + (flipped ? 90 : -90);
      return text(...polar(angle, radius + margin), label, {
        size,
        rotate,
        anchor: flipped ? "end" : "start",
        fill: SOFT,
      });
    }),
  ];
  return { angles, radius, rim, key };
}

export const polar = (angle: number, radius: number): [x: number, y: number] => [
  radius * Math.sin(angle),
  -radius * Math.cos(angle),
];

const degrees = (angle: number): number => (angle * 180) / Math.PI;

/** Spreads the nodes clockwise from the top, with a gap between groups. */
function arrange({ drawnNodes: nodes, partition, groupSizes, colourOf }: Scene): { angles: number[]; arcs: Arc[] } {
  const runs = partition ? runsOf(nodes, partition.groupOf) : [{ group: 0, from: 0, to: nodes.length }];
  const gap = Math.min(0.05, 0.6 / runs.length);
  const step = (2 * Math.PI - gap * runs.length) / nodes.length;
  const angleAt = (place: number, run: number): number => place * step + (run + 0.5) * gap;
  return {
    angles: runs.flatMap(({ from, to }, run) => range(from, to).map((place) => angleAt(place + 0.5, run))),
    arcs: runs.map(({ group, from, to }, run) => ({
      startAngle: angleAt(from, run),
      endAngle: angleAt(to, run),
      colour: colourOf(nodes[from]),
      name: !partition || (partition.tree && groupSizes[group] === 1) ? "" : partition.names[group],
    })),
  };
}

/** The strongest nodes, in falling order. Names read better than ids, if they leave room for the circle. */
function nodeNames({ drawnNodes, strength, nodes, nameOf }: Scene, room: number): { place: number; label: string }[] {
  const own = Float64Array.from(drawnNodes, (node) => strength[node]);
  const places = largest(own, MOST_NAMED_NODES).sort((a, b) => own[b] - own[a]);
  const names = places.map((place) => nameOf(drawnNodes[place]));
  const short = names.filter(({ length }) => length <= room).length >= 0.8 * names.length;
  const labels = short ? names : places.map((place) => nodes.ids[drawnNodes[place]]);
  const labelOf = abbreviator(labels, room);
  return places.map((place, rank) => ({ place, label: labelOf(labels[rank]) }));
}

/** Writes along the widest arcs their names, or numbers that run clockwise. */
function groupTags(arcs: readonly Arc[], radius: number, size: number): { tags: Content; key: LegendEntry[] } {
  const widest = arcs
    .filter(({ name }) => name)
    .sort((a, b) => b.endAngle - b.startAngle - (a.endAngle - a.startAngle))
    .slice(0, MOST_NAMED_GROUPS);
  const numbered = widest.some(({ name }) => name.length > LONGEST_TAG);
  const upright = numbered || widest.every(({ name }) => name.length === 1);
  const candidates = widest.map((own) => ({
    ...own,
    angle: (own.startAngle + own.endAngle) / 2,
    half: textWidth(numbered ? "00" : own.name, size) / 2 + 1,
  }));
  const shown = apart(candidates, radius).sort((a, b) => a.angle - b.angle);
  return {
    tags: shown.map(({ name, angle }, place) => {
      const rotate = upright ? 0 : degrees(angle) + (Math.cos(angle) < 0 ? 180 : 0);
      return text(...polar(angle, radius), numbered ? place + 1 : name, { size, rotate, anchor: "middle", bold: true });
    }),
    key: numbered ? shown.map(({ name, colour }, place) => ({ label: `${place + 1} ${name}`, colour })) : [],
  };
}

/** Keeps each label unless an earlier one is in the way. `half` is half of its extent along the circle. */
function apart<T extends { angle: number; half: number }>(labels: readonly T[], radius: number): T[] {
  const kept: T[] = [];
  for (const label of labels) {
    if (kept.every(({ angle, half }) => Math.acos(Math.cos(angle - label.angle)) * radius >= half + label.half))
      kept.push(label);
  }
  return kept;
}

import type { Layer, NodeTable, Partition } from "@regrain/core";
import { geoDistance, greatest, min, range } from "d3";
import { GROUP_COLOURS, NEUTRAL, seriesLook } from "../drawing/palette.js";
import { groupOrder, groupSizes, inOrder, nodeOrder, totalStrengths } from "../measure/order.js";
import { largest } from "../measure/thin.js";

/** What the figures of one layer share, so that a group has the same place and colour in all of them. */
export interface Scene {
  readonly layer: Layer;
  readonly nodes: NodeTable;
  readonly partition?: Partition;
  readonly strength: Float64Array;
  readonly order: Int32Array;
  /** The nodes that the drawings of links hold, in that order: all, or the strongest. */
  readonly drawnNodes: readonly number[];
  /** The number of nodes in each group. */
  readonly groupSizes: Float64Array;
  colourOf(node: number): string;
  nameOf(node: number): string;
}

/** So many of the largest groups get their colour by choice, and the rest in turn. */
const CHOSEN = 300;
const MOST_DRAWN = 500;

export function sceneOf(layer: Layer, nodes: NodeTable, partition?: Partition): Scene {
  const strength = totalStrengths(layer);
  const sizes = partition ? groupSizes(partition) : new Float64Array();
  const order = nodeOrder(strength, partition);
  const colours = partition && colourGroups(partition, sizes, nodes);
  return {
    layer,
    nodes,
    partition,
    strength,
    order,
    drawnNodes: inOrder(largest(strength, MOST_DRAWN), order),
    groupSizes: sizes,
    colourOf(node): string {
      if (!partition || !colours) return seriesLook(0).colour;
      return GROUP_COLOURS[colours[partition.groupOf[node]]] ?? NEUTRAL;
    },
    nameOf: (node) => nodes.columns.name?.[node] || nodes.ids[node],
  };
}

/** How a caption explains the colours. */
export function colourNote({ partition, groupSizes: sizes }: Scene): string {
  if (!partition) return "";
  if (partition.groups <= GROUP_COLOURS.length) return "Colours mark the groups.";
  return `Colours mark the groups and repeat${sizes.includes(1) ? "; grey nodes are alone in their group" : ""}.`;
}

/** Clusters have no names of their own. */
export const namingNote = ({ partition }: Scene): string =>
  partition?.tree ? "A group is called after one of its members." : "";

/** Each group, the largest first, takes the colour whose nearest use is farthest away. −1 is grey. */
function colourGroups(partition: Partition, sizes: Float64Array, nodes: NodeTable): Int8Array {
  const few = partition.groups <= GROUP_COLOURS.length;
  const order = groupOrder(partition).filter((group) => few || sizes[group] > 1);
  const colours = new Int8Array(partition.groups).fill(-1);
  for (const [place, group] of order.entries()) colours[group] = place % GROUP_COLOURS.length;
  if (few) return colours;

  const places = largest(
    Float64Array.from(order, (group) => sizes[group]),
    CHOSEN,
  ).sort((a, b) => sizes[order[b]] - sizes[order[a]]);
  const centres = centresOf(
    partition,
    nodes,
    places.map((place) => order[place]),
  );
  const apart = (a: number, b: number): number => {
    const steps = Math.abs(places[a] - places[b]);
    // Neighbours in the order touch in the heatmaps and on the circle.
    if (steps === 1 || steps === order.length - 1) return 0;
    const distance = centres ? geoDistance(centres[a], centres[b]) : steps;
    return Number.isNaN(distance) ? Math.PI : distance;
  };
  const users = GROUP_COLOURS.map((): number[] => []);
  for (const [rank, place] of places.entries()) {
    const room = users.map((used) => min(used, (other) => apart(rank, other)) ?? Infinity);
    colours[order[place]] = greatest(range(users.length), (colour) => room[colour]) ?? 0;
    users[colours[order[place]]].push(rank);
  }
  return colours;
}

/** The mean direction of each group's members, as longitude and latitude. */
export function centresOf(
  { groupOf }: Partition,
  { lat, lon }: NodeTable,
  groups: readonly number[],
): [number, number][] | undefined {
  if (!lat || !lon) return undefined;
  const radians = Math.PI / 180;
  const sums = new Map(groups.map((group) => [group, { x: 0, y: 0, lat: 0, count: 0 }]));
  for (let node = 0; node < groupOf.length; node++) {
    const sum = sums.get(groupOf[node]);
    if (!sum || Number.isNaN(lat[node] + lon[node])) continue;
    sum.x += Math.cos(lon[node] * radians);
    sum.y += Math.sin(lon[node] * radians);
    sum.lat += lat[node];
    sum.count++;
  }
  return [...sums.values()].map((sum) => [Math.atan2(sum.y, sum.x) / radians, sum.lat / sum.count]);
}

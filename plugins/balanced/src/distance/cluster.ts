import type { Grouping } from "@regrain/core";

/** Up to this many places, each is a site of its own. */
const MAX_SITES = 4000;
/** A sweep costs the number of sites times the number of their groups, which this caps. */
const MAX_WORK = 2e7;

interface Box {
  readonly nodes: Int32Array;
  readonly groups: number;
  /** Nodes times their spread: what it costs to treat them as one place. */
  readonly error: number;
  readonly mean: readonly [lat: number, lon: number];
  readonly wideAxis: 0 | 1;
  /** Degrees of latitude per degree of longitude. */
  readonly squeeze: number;
}

type Axes = readonly [lat: Float64Array, lon: Float64Array];

/** Splits the map where that gains most, until the budget is spent. Gives each node the node at the heart of its site. */
export function clusterPlaces(axes: Axes, { groups, groupOf }: Grouping): Int32Array {
  const seenIn = new Int32Array(groups);
  let stamp = 0;
  const boxOf = (nodes: Int32Array): Box => {
    let count = 0;
    stamp++;
    for (const node of nodes) {
      if (seenIn[groupOf[node]] !== stamp) count++;
      seenIn[groupOf[node]] = stamp;
    }
    return { nodes, groups: count, ...shapeOf(nodes, axes) };
  };

  const boxes = [boxOf(new Int32Array(groupOf.length).map((_, node) => node))];
  for (let runs = boxes[0].groups; boxes.length < MAX_SITES && boxes.length * runs < MAX_WORK; ) {
    const worst = worstOf(boxes);
    const { nodes, mean, wideAxis, error } = boxes[worst];
    if (error === 0) break;
    const middle = moveLowFirst(nodes, axes[wideAxis], mean[wideAxis]);
    if (middle === 0 || middle === nodes.length) {
      boxes[worst] = { ...boxes[worst], error: 0 };
      continue;
    }
    const [low, high] = [boxOf(nodes.subarray(0, middle)), boxOf(nodes.subarray(middle))];
    runs += low.groups + high.groups - boxes[worst].groups;
    boxes[worst] = low;
    boxes.push(high);
  }

  const heartOf = new Int32Array(groupOf.length);
  for (const { nodes, mean, squeeze } of boxes) {
    const offset = (node: number): number =>
      (axes[0][node] - mean[0]) ** 2 + (squeeze * (axes[1][node] - mean[1])) ** 2;
    const heart = nodes.reduce((best, node) => (offset(node) < offset(best) ? node : best));
    for (const node of nodes) heartOf[node] = heart;
  }
  return heartOf;
}

function worstOf(boxes: readonly Box[]): number {
  let [worst, most] = [0, boxes[0].error];
  for (let at = 1; at < boxes.length; at++) if (boxes[at].error > most) [worst, most] = [at, boxes[at].error];
  return worst;
}

function shapeOf(nodes: Int32Array, axes: Axes): Omit<Box, "nodes" | "groups"> {
  // About the first node, so that nodes at one place have no spread at all.
  const [lat, lon] = axes.map((values) => {
    const origin = values[nodes[0]];
    let [sum, squares] = [0, 0];
    for (let at = 0; at < nodes.length; at++) {
      sum += values[nodes[at]] - origin;
      squares += (values[nodes[at]] - origin) ** 2;
    }
    const shift = sum / nodes.length;
    return { mean: origin + shift, spread: Math.sqrt(Math.max(0, squares / nodes.length - shift ** 2)) };
  });
  const squeeze = Math.cos((lat.mean * Math.PI) / 180);
  const error = nodes.length * Math.hypot(lat.spread, squeeze * lon.spread);
  return { error, mean: [lat.mean, lon.mean], wideAxis: lat.spread >= squeeze * lon.spread ? 0 : 1, squeeze };
}

/** Returns how many nodes lie at or below the bar. */
function moveLowFirst(nodes: Int32Array, values: Float64Array, bar: number): number {
  let low = 0;
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    if (values[node] > bar) continue;
    nodes[at] = nodes[low];
    nodes[low++] = node;
  }
  return low;
}

import type { Grouping } from "../data/partition.js";
import { coordinatesOf, type Places, placeInTable, pointsOf } from "../data/places.js";
import type { DistanceTable, NodeTable } from "../data/tables.js";
import { RegrainError, type Warning } from "../result.js";
import { describeUnmatched, formatNumber, nameSome } from "../text.js";

type Warn = (warning: Warning) => void;

/** All distances between this many nodes take 144 MB. */
const MAX_TABLE_NODES = 6000;

/** Where the nodes lie: by the distance table if there is one, else by their coordinates. Gaps are filled by group. */
export function placesOf(
  nodes: NodeTable,
  table: DistanceTable | undefined,
  grouping: Grouping | undefined,
  warn: Warn,
): Places | undefined {
  const groupOf = grouping?.groupOf ?? new Int32Array(nodes.ids.length);
  return table ? fromTable(nodes.ids, table, groupOf, warn) : fromCoordinates(nodes, groupOf, warn);
}

function fromCoordinates({ ids, lat, lon }: NodeTable, groupOf: Int32Array, warn: Warn): Places | undefined {
  if (!lat || !lon) return undefined;
  const offGlobe = ids.filter((_, node) => Math.abs(lat[node]) > 90 || lon[node] < -180 || lon[node] > 360);
  if (offGlobe.length > 0) {
    const cure = "Give degrees, and check that lat and lon are not swapped.";
    throw new RegrainError("bad-coordinates", `The coordinates of ${nameSome(offGlobe)} are not on the globe. ${cure}`);
  }
  const isLost = (node: number): boolean => Number.isNaN(lat[node] + lon[node]);
  const lost = [...ids.keys()].filter(isLost);
  if (lost.length === 0) return { lat, lon };
  if (lost.length === ids.length) return undefined;

  const axes = pointsOf(lat, lon);
  const sums = new Map<number, [number, number, number]>();
  for (let node = 0; node < ids.length; node++) {
    for (const group of isLost(node) ? [] : [groupOf[node], EVERYONE]) {
      const sum = sums.get(group) ?? [0, 0, 0];
      for (const [axis, values] of axes.entries()) sum[axis] += values[node];
      sums.set(group, sum);
    }
  }
  const filled = { lat: lat.slice(), lon: lon.slice() };
  for (const node of lost) {
    const [x, y, z] = sums.get(groupOf[node]) ?? sums.get(EVERYONE) ?? [];
    [filled.lat[node], filled.lon[node]] = coordinatesOf(x as number, y as number, z as number);
  }
  const message = `There are no coordinates for ${nameSome(lost.map((node) => ids[node]))}. ${BY_GROUP}`;
  warn({ code: "missing-coordinates", message });
  return filled;
}

const EVERYONE = -1;
const BY_GROUP = "Each takes the mean of its group, or of all nodes if its group has none.";

function fromTable(ids: readonly string[], table: DistanceTable, groupOf: Int32Array, warn: Warn): Places {
  if (ids.length > MAX_TABLE_NODES) {
    throw new RegrainError(
      "too-large",
      `A model can use a distance table for up to ${formatNumber(MAX_TABLE_NODES)} nodes, and here are ` +
        `${formatNumber(ids.length)}. Give lat and lon in the node table instead.`,
    );
  }
  const { km, listed } = listedDistances(ids, table);
  const lost = [...ids.keys()].filter((node) => !listed[node]);
  const lostIds = lost.map((node) => ids[node]);
  if (lost.length === ids.length) {
    const message = `The distance table has no distance for ${describeUnmatched(lostIds, table.ids)}. Spell the ids as in the node table.`;
    throw new RegrainError("no-distance", message);
  }
  const farthest = km.reduce((most, value) => Math.max(most, value || 0), 0);
  let gaps = 0;
  for (let a = 0, at = 0; a < ids.length; a++) {
    for (let b = 0; b < a; b++, at++) {
      if (!listed[a] || !listed[b] || !Number.isNaN(km[at])) continue;
      km[at] = farthest;
      gaps++;
    }
  }
  if (gaps > 0) {
    const message = `The distance table lacks ${formatNumber(gaps)} pairs of nodes. The model takes them to be as far apart as its farthest pair, ${formatNumber(farthest)} km.`;
    warn({ code: "missing-distances", message });
  }
  for (const node of lost) placeAmongGroup(node, km, listed, groupOf);
  if (lost.length > 0) {
    const message = `The distance table has no distance for ${describeUnmatched(lostIds, table.ids)}. ${BY_GROUP}`;
    warn({ code: "missing-distances", message });
  }
  return { km };
}

/** NaN where the table has none. Where it has several, as for the way there and back, their mean. */
function listedDistances(ids: readonly string[], table: DistanceTable): { km: Float64Array; listed: Uint8Array } {
  const numberOf = new Map(ids.map((id, node) => [id, node]));
  const nodeOf = Int32Array.from(table.ids, (id) => numberOf.get(id) ?? -1);
  const sums = new Float64Array((ids.length * (ids.length - 1)) / 2);
  const [counts, listed] = [new Uint32Array(sums.length), new Uint8Array(ids.length)];
  for (const [row, km] of table.km.entries()) {
    const [a, b] = [nodeOf[table.source[row]], nodeOf[table.target[row]]];
    if (a < 0 || b < 0 || a === b) continue;
    if (!(km >= 0 && km < Infinity)) {
      throw new RegrainError(
        "bad-distance",
        `The distance between ${nameSome([ids[a], ids[b]])} is ${km}. Give a number from 0 up.`,
      );
    }
    sums[placeInTable(a, b)] += km;
    counts[placeInTable(a, b)]++;
    listed[a] = listed[b] = 1;
  }
  return { km: sums.map((sum, at) => sum / counts[at]), listed };
}

function placeAmongGroup(node: number, km: Float64Array, listed: Uint8Array, groupOf: Int32Array): void {
  const placed = [...listed.keys()].filter((other) => listed[other]);
  const mates = placed.filter((other) => groupOf[other] === groupOf[node]);
  const guides = mates.length > 0 ? mates : placed;
  for (const other of placed) {
    const sum = guides.reduce((total, guide) => total + (guide === other ? 0 : km[placeInTable(guide, other)]), 0);
    km[placeInTable(node, other)] = sum / guides.length;
  }
  listed[node] = 1;
}

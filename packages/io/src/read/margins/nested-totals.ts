import { AS_BOTH, AS_SOURCE, AS_TARGET, type Pairs } from "../table/pairs.js";
import { GAP, type Match, Running } from "./match.js";
import { innerProducts, Span, type Sparse } from "./span.js";

/** A node whose flows are those of some others added up, or, with one member, a copy of another's. */
export interface Nested extends Match {
  readonly node: number;
  readonly members: number;
}

/** A node's row, its column or both, end to end. */
interface Flows extends Sparse {
  readonly node: number;
  readonly size: number;
}

/** The search takes time as the cube of this. */
const MOST_NODES = 1000;

/**
 * Finds subtotals whose members stand anywhere, as provinces do among municipalities. A node's flows are a vector.
 * From the smallest node up, each is written as a combination of those before it; a total's weights are all 0 or 1.
 */
export function findNestedTotals(pairs: Pairs, sides: Uint8Array): Nested[] {
  const { ids, source, target, weight } = pairs;
  const count = ids.length;
  if (count > MOST_NODES) return [];
  const cells = new Float64Array(count * count);
  for (let at = 0; at < weight.length; at++) cells[source[at] * count + target[at]] += weight[at];
  return [AS_BOTH, AS_SOURCE, AS_TARGET].flatMap((side) => {
    // A total on both sides holds the flows among its members as a flow to itself.
    const mayBeTotal = (node: number): boolean =>
      sides[node] === side && (side !== AS_BOTH || cells[node * count + node] !== 0);
    if (!ids.some((_, node) => mayBeTotal(node))) return [];
    const all = ids.map((_, node) => flowsOf(cells, count, node, side)).filter(({ size }) => size > 0);
    all.sort((a, b) => a.size - b.size);
    // Nearly every table stops here, which spares it the algebra.
    const families = all.map((flows, at) =>
      mayBeTotal(flows.node) ? possibleMembers(flows, all.slice(0, at), 2 * count) : [],
    );
    const suspects = new Set(all.filter((_, at) => families[at].length > 0));
    const involved = new Set([...suspects, ...families.flat()]);
    return search(
      all.filter((flows) => involved.has(flows)),
      suspects,
      2 * count,
    );
  });
}

function flowsOf(cells: Float64Array, count: number, node: number, side: number): Flows {
  const [places, values]: number[][] = [[], []];
  let size = 0;
  for (let place = side & AS_SOURCE ? 0 : count; place < (side & AS_TARGET ? 2 * count : count); place++) {
    const value = place < count ? cells[node * count + place] : cells[(place - count) * count + node];
    if (value === 0) continue;
    places.push(place);
    values.push(value);
    size += Math.abs(value || 0);
  }
  return { node, places, values, size };
}

/** Those of `smaller` that fit within `total` at every place, if together they can fill it. */
function possibleMembers(total: Flows, smaller: readonly Flows[], length: number): Flows[] {
  const room = new Float64Array(length);
  for (const [at, place] of total.places.entries()) room[place] = total.values[at];
  const members = smaller.filter(({ places, values, size }) => {
    let excess = 0;
    for (let at = 0; at < places.length && excess <= GAP.named * size; at++) {
      if (values[at] > room[places[at]]) excess += values[at] - room[places[at]];
    }
    return excess <= GAP.named * size;
  });
  for (const { places, values } of members) {
    for (let at = 0; at < places.length; at++) room[places[at]] -= values[at];
  }
  const unfilled = total.places.reduce((sum, place) => sum + Math.max(0, room[place] || 0), 0);
  return unfilled <= GAP.named * total.size ? members : [];
}

function search(all: readonly Flows[], suspects: ReadonlySet<Flows>, length: number): Nested[] {
  const span = new Span(innerProducts(all, length));
  const found: Nested[] = [];
  for (const [at, flows] of all.entries()) {
    const weights = span.project(at);
    const members = suspects.has(flows)
      ? weights.filter(({ weight }) => weight > 0.5).map(({ vector }) => all[vector])
      : [];
    const match = members.length > 0 ? compare(flows, members, length) : undefined;
    if (match && match.gap <= GAP.named) found.push({ node: flows.node, members: members.length, ...match });
    else span.extend();
  }
  return found;
}

function compare(total: Flows, members: readonly Flows[], length: number): Match {
  const sum = new Running(length);
  for (const { places, values } of members) {
    for (let at = 0; at < places.length; at++) sum.add(places[at], values[at]);
  }
  return sum.compare(total.places, total.values);
}

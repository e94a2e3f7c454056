import { AS_BOTH, AS_SOURCE, AS_TARGET, type Pairs } from "../table/pairs.js";
import { Span } from "./span.js";
import { type Match, Running } from "./total-sums.js";
import { GAP } from "./total-tests.js";

/** A node whose flows are those of some others added up, or, with one member, a copy of another's. */
export interface Nested extends Match {
  readonly node: number;
  readonly members: number;
}

/** The search takes time as the cube of the nodes, and stays under a second within these bounds. */
const MOST = { nodes: 1000, products: 3e8 };

/**
 * Finds subtotals whose members stand anywhere, as provinces do among municipalities. A node's flows are a vector.
 * From the smallest node up, each is written as a combination of those before it; a total's weights are all 0 or 1.
 */
export function findNestedTotals(pairs: Pairs, sides: Uint8Array): Nested[] {
  const { ids, source, target, weight } = pairs;
  const size = ids.length;
  if (size > MOST.nodes) return [];
  const cells = new Float64Array(size * size);
  for (let at = 0; at < weight.length; at++) cells[source[at] * size + target[at]] += weight[at];
  const vectorOf = (node: number, side: number): Float64Array => {
    const vector = new Float64Array(2 * size);
    if (side & AS_SOURCE) vector.set(cells.subarray(node * size, (node + 1) * size));
    if (side & AS_TARGET) for (let from = 0; from < size; from++) vector[size + from] = cells[from * size + node];
    return vector;
  };
  return [AS_BOTH, AS_SOURCE, AS_TARGET].flatMap((side) => {
    // A total on both sides holds the flows among its members as a flow to itself.
    const isCandidate = (node: number): boolean =>
      sides[node] === side && (side !== AS_BOTH || cells[node * size + node] !== 0);
    if (!ids.some((_, node) => isCandidate(node))) return [];
    return search(
      ids.map((_, node) => vectorOf(node, side)),
      isCandidate,
    );
  });
}

function search(vectors: readonly Float64Array[], isCandidate: (node: number) => boolean): Nested[] {
  const sizes = vectors.map((vector) => vector.reduce((sum, value) => sum + Math.abs(value || 0), 0));
  const order = [...vectors.keys()].filter((node) => sizes[node] > 0).sort((a, b) => sizes[a] - sizes[b]);
  const useful = order.slice(0, order.findLastIndex(isCandidate) + 1);
  const products = innerProducts(useful.map((node) => vectors[node]));
  if (!products) return [];
  const span = new Span(products);
  const found: Nested[] = [];
  for (const [at, node] of useful.entries()) {
    const weights = span.project(at);
    const members = isCandidate(node)
      ? weights.filter(({ weight }) => weight > 0.5).map(({ vector }) => useful[vector])
      : [];
    const match =
      members.length > 0
        ? compare(
            vectors[node],
            members.map((member) => vectors[member]),
          )
        : undefined;
    if (match && match.gap <= GAP.named) found.push({ node, members: members.length, ...match });
    else span.extend();
  }
  return found;
}

/** All inner products, with each place weighted so that large flows do not drown small ones. */
function innerProducts(vectors: readonly Float64Array[]): Float64Array[] | undefined {
  const places = Array.from(vectors[0] ?? [], () => ({ vectors: [] as number[], values: [] as number[] }));
  for (const [at, vector] of vectors.entries()) {
    for (let place = 0; place < vector.length; place++) {
      if (!vector[place]) continue;
      places[place].vectors.push(at);
      places[place].values.push(vector[place]);
    }
  }
  if (places.reduce((sum, { values }) => sum + values.length ** 2 / 2, 0) > MOST.products) return undefined;
  const products = vectors.map((_, at) => new Float64Array(at + 1));
  for (const { vectors: present, values } of places) {
    const scale = 1 / values.reduce((sum, value) => sum + Math.abs(value), 0);
    for (let i = 0; i < values.length; i++) {
      const [row, scaled] = [products[present[i]], values[i] * scale];
      for (let j = 0; j <= i; j++) row[present[j]] += scaled * values[j];
    }
  }
  return products;
}

function compare(total: Float64Array, members: readonly Float64Array[]): Match {
  const sum = new Running(total.length);
  for (const member of members) {
    for (let place = 0; place < member.length; place++) if (member[place] !== 0) sum.add(place, member[place]);
  }
  return sum.compare([...total.keys()], total);
}

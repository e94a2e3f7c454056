import { buildNetwork } from "@regrain/core";
import { expect } from "vitest";

/** From rows of source, target and weight, with nodes numbered from 0. */
export function edgeTable(rows) {
  const size = rows.reduce((most, [source, target]) => Math.max(most, source + 1, target + 1), 0);
  return {
    ids: Array.from({ length: size }, (_, node) => String(node).padStart(6, "0")),
    source: Int32Array.from(rows, (row) => row[0]),
    target: Int32Array.from(rows, (row) => row[1]),
    weight: Float64Array.from(rows, (row) => row[2]),
  };
}

export const network = (rows, directed = false) => buildNetwork(edgeTable(rows), { directed, selfLoops: true });

export function expectClose(actual, expected, tolerance = 1e-12) {
  expect(actual).toHaveLength(expected.length);
  const misses = Array.from(expected, (wanted, node) => ({ node, wanted, found: actual[node] })).filter(
    ({ wanted, found }) => !(Math.abs(found - wanted) <= tolerance * Math.abs(wanted)),
  );
  expect(misses).toEqual([]);
}

/** The diagonal of (M + Mᵀ)³, or if undirected of M³, where M holds `entry` of each weight. */
function closedWalks(size, rows, entry) {
  const matrix = Array.from({ length: size }, () => new Float64Array(size));
  for (const [source, target, weight] of rows) {
    matrix[source][target] += entry(weight);
    matrix[target][source] += entry(weight);
  }
  return matrix.map((row) => {
    let sum = 0;
    for (let j = 0; j < size; j++) for (let k = 0; k < size; k++) sum += row[j] * matrix[j][k] * row[k];
    return sum;
  });
}

/** Clustering by the published matrix formulas. */
export function directClustering({ size, directed, totalStrength }, links) {
  const rows = links.filter(([source, target]) => source !== target);
  const possible = Array.from({ length: size }, (_, node) => {
    const ends = rows.filter(([a, b]) => a === node || b === node).map(([a, b]) => a + b - node);
    const ordered = ends.length * (ends.length - 1);
    return directed ? 2 * (ordered - 2 * (ends.length - new Set(ends).size)) : ordered;
  });
  const share = (walks, node) => (possible[node] > 0 ? walks / possible[node] : 0);
  return {
    c: closedWalks(size, rows, () => 1).map(share),
    cw: closedWalks(size, rows, (weight) => (weight / totalStrength) ** (1 / 3)).map(share),
  };
}

import { buildNetwork, pairEnsemble } from "@regrain/core";
import { expect, test } from "vitest";
import { expectedMatrix, observedMatrix } from "../../src/measure/matrix.js";
import { nodeOrder } from "../../src/measure/order.js";
import { edgeTable, towns } from "../fixtures.js";

const CONVENTIONS = [false, true].flatMap((directed) => [false, true].map((selfLoops) => ({ directed, selfLoops })));

test("the observed matrix is W = X + Xᵀ or X, by group and then by falling strength", () => {
  const edges = edgeTable([
    ["a", "b", 1],
    ["b", "c", 5],
    ["c", "c", 2],
  ]);
  const order = nodeOrder(Float64Array.of(1, 6, 9), { groups: 2, groupOf: Int32Array.of(0, 1, 0), names: ["x", "y"] });
  expect([...order]).toEqual([2, 0, 1]);
  const matrixOf = (directed) => [...observedMatrix(buildNetwork(edges, { directed, selfLoops: true }), order).values];
  expect(matrixOf(false)).toEqual([4, 0, 5, 0, 0, 1, 5, 1, 0]);
  expect(matrixOf(true)).toEqual([2, 0, 0, 0, 0, 1, 5, 0, 0]);
});

function largestError(ensemble) {
  const { size, directed, strength } = ensemble.layer;
  const order = nodeOrder(strength.out);
  const { values, size: bins } = expectedMatrix(ensemble, order);
  const [sums, pairs] = [new Float64Array(bins * bins), new Float64Array(bins * bins)];
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const cell = Math.floor((row * bins) / size) * bins + Math.floor((column * bins) / size);
      sums[cell] += (row === column && !directed ? 2 : 1) * ensemble.expectedWeight(order[row], order[column]);
      pairs[cell]++;
    }
  }
  return sums.reduce((most, sum, cell) => Math.max(most, Math.abs(values[cell] * pairs[cell] - sum) / (sum || 1)), 0);
}

test.each(CONVENTIONS)(
  "binned gravity flows equal the mean over all pairs, though few are visited: %o",
  (conventions) => {
    const network = buildNetwork(towns(1700, 9000).edges, conventions);
    expect(network.size).toBeGreaterThan(1400);
    expect(largestError(pairEnsemble(network, { probability: () => 0.1 }))).toBeLessThan(1e-12);
  },
);

test("up to 1,000 nodes the bins are exact for any expected flows", () => {
  const network = buildNetwork(towns(700, 6000).edges, { selfLoops: true });
  expect(
    largestError(pairEnsemble(network, { probability: () => 0.1, weight: (a, b) => (a * 7 + b) % 11 })),
  ).toBeLessThan(1e-12);
});

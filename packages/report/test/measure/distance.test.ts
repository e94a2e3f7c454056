import { pairEnsemble, partitionByLabel } from "@regrain/core";
import { expect, test } from "vitest";
import { expectedReach, tableReach } from "../../src/measure/distance.js";

function layerOf(strength: Float64Array, directed: boolean) {
  const totalStrength = strength.reduce((sum, value) => sum + value);
  return {
    size: strength.length,
    directed,
    selfLoops: false,
    strength: { out: strength, in: strength },
    totalStrength,
  };
}

test.each([200, 20_000])("flows that fall as 1/d are found to, among %d nodes on a line", (size) => {
  const strength = new Float64Array(size).map((_, node) => (node % 97 === 0 ? 200 : 1 + (node % 5)));
  const layer = layerOf(strength, true);
  const distance = (a, b) => Math.abs(a - b);
  const weight = (a, b) => (strength[a] * strength[b]) / layer.totalStrength / distance(a, b);
  const bands = expectedReach(pairEnsemble(layer, { probability: () => 1, weight }), distance);
  expect(bands.length).toBeGreaterThan(9);
  // Within a band of a factor 10^0.2, the mean of 1/d passes 1 over the geometric mean of d by less than 3%.
  for (const { km, flow, bySize } of bands) expect(Math.abs((km * flow) / bySize - 1)).toBeLessThan(0.03);
  const allPairs = layer.totalStrength - strength.reduce((sum, s) => sum + s * s, 0) / layer.totalStrength;
  expect(bands.reduce((sum, { bySize }) => sum + bySize, 0) / allPairs).toBeCloseTo(1, 1);
});

test("the table's bands count its empty cells, in the unit of the nodes", () => {
  // Groups of strength 4, 6 and 2 at 0, 10 and 21 km. The table is in tenths, and a and c are not linked.
  const layer = layerOf(Float64Array.of(2, 2, 6, 2), false);
  const places = [0, 0, 10, 21];
  const cells = { source: Int32Array.of(0, 1), target: Int32Array.of(1, 2), weight: Float64Array.of(40, 20) };
  const coarse = { ...layerOf(Float64Array.of(4, 6, 2), false), ...cells };
  const reach = tableReach(layer, partitionByLabel([..."aabc"]), coarse, (a, b) => Math.abs(places[a] - places[b]));
  expect(reach.cells).toEqual([
    { km: 10, flow: 4, bySize: 2 },
    { km: 11, flow: 2, bySize: 1 },
  ]);
  expect(reach.bands.map(({ flow, bySize }) => [flow, bySize])).toEqual([
    [6, 3],
    [0, 8 / 12],
  ]);
});

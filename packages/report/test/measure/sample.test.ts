import { ok } from "@regrain/core";
import { expect, test } from "vitest";
import { typicalSample } from "../../src/measure/sample.js";
import { edgeTable, runOf } from "../fixtures.js";

const ids = ["a1", "a2", "b1", "b2", "c1", "c2"];
const order = Int32Array.from(ids.keys());
const run = runOf({
  nodes: { ids, columns: { group: ids.map(([group]) => group) }, strength: new Float64Array(6).fill(2) },
  coarse: edgeTable([
    ["a", "a", 1],
    ["a", "b", 2],
    ["b", "c", 2],
    ["c", "c", 1],
  ]),
});

test("a sample that moves 2 of 6 to an empty cell has misplaced a third of the flow", () => {
  const links = [
    [0, 1, 1],
    [2, 0, 2],
    [1, 4, 2],
    [4, 5, 1],
  ];
  const draw = (_, emit) => {
    for (const link of links) emit(...link);
  };
  const sample = typicalSample({ ...run, sampler: () => ok(draw) }, order, 1);
  expect(sample).toMatchObject({
    number: 1,
    links: 4,
    coarse: { flows: Float64Array.of(1, 2, 0, 1), misplaced: 1 / 3 },
  });
});

test("a sample whose link count is outside the range is passed over", () => {
  const counts = [5, 3];
  const draw = (_, emit) => {
    for (let link = counts.shift(); link > 0; link--) emit(0, link, 1);
  };
  const ranged = { ...run, result: { ...run.result, linkRange: [2, 4] }, sampler: () => ok(draw) };
  expect(typicalSample(ranged, order, 1)).toMatchObject({ number: 2, links: 3 });
});

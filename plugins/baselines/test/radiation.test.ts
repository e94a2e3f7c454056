import { expect, test } from "vitest";
import { run } from "./support.js";

const along = (lons, masses) =>
  lons.map((lon, at) => ({ id: "abcd"[at], lat: 0, lon, strengthOut: 10, strengthIn: masses[at], people: 1 }));
const flowsFrom = (source, options) => {
  const { pair } = run({ model: "radiation", directed: true, ...options });
  return [..."abcd"].map((target) => pair(source, target).expectedWeight);
};
const close = (values) => values.map((value) => expect.closeTo(value, 10));

test("flows follow the formula, divided by its sum 1 − mᵢ/M", () => {
  const [m, M] = [4, 40];
  const formula = [0, (m * 6) / (4 * 10), (m * 10) / (10 * 20), (m * 20) / (20 * 40)];
  const nodes = along([0, 1, 2, 3], [m, 6, 10, 20]);
  expect(flowsFrom("a", { nodes })).toEqual(close(formula.map((share) => (10 * share) / (1 - m / M))));
});

test("masses can come from a column, and nodes equally far do not shield each other", () => {
  const nodes = along([0, -1, 1, 3], [4, 6, 10, 20]);
  const pulls = [0, 1 / 2, 1 / 2, 1 / 12];
  expect(flowsFrom("a", { nodes, model: "radiation:people" })).toEqual(close(pulls.map((p) => (10 * p * 12) / 13)));
});

test("a loop follows the same formula, with nothing nearer", () => {
  const nodes = along([0, 1, 2, 3], [10, 10, 10, 10]);
  expect(flowsFrom("a", { nodes, selfLoops: true })).toEqual(close([4, 4, 4 / 3, 2 / 3]));
});

test("a source without mass sends all to the nearest node that has some", () => {
  expect(flowsFrom("a", { nodes: along([0, 1, 2, 3], [0, 0, 20, 20]) })).toEqual(close([0, 0, 10, 0]));
});

test("an undirected flow is the mean of the two directions", () => {
  const nodes = along([0, 1, 3, 7], [10, 10, 10, 10]);
  const undirected = { directed: false, nodes: nodes.map((node) => ({ ...node, strength: 10 })) };
  const mean = (flowsFrom("a", { nodes })[2] + flowsFrom("c", { nodes })[0]) / 2;
  expect(flowsFrom("a", undirected)[2]).toBeCloseTo(mean, 10);
});

test("masses that leave a flow nowhere to go are refused", () => {
  expect(() => flowsFrom("a", { nodes: along([0, 1, 2, 3], [40, 0, 0, 0]) })).toThrow(/"a" has no node with a mass/);
});

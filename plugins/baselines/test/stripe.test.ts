import { expect, test } from "vitest";
import { CONVENTIONS, run } from "./support.js";

const nodes = [
  { id: "a1", group: "A", strengthOut: 4, strengthIn: 2 },
  { id: "a2", group: "A", strengthOut: 2, strengthIn: 2 },
  { id: "b1", group: "B", strengthOut: 3, strengthIn: 4 },
  { id: "b2", group: "B", strengthOut: 1, strengthIn: 2 },
];
const table = (unit) => [
  ["A", "A", 1 * unit],
  ["A", "B", 5 * unit],
  ["B", "A", 3 * unit],
  ["B", "B", 1 * unit],
];
const options = { model: "stripe", nodes, coarse: table(1), links: 7, directed: true };
const odds = ({ pair, result }, source, target) => {
  const { probability } = pair(source, target);
  return probability / (1 - probability) / result.parameters.z;
};

test.each([1, 1000])("the odds of a link are z·sᵢ·sⱼ·F_IJ/Σ_K F_KJ, with the table in units of %d", (unit) => {
  const fitted = run({ ...options, coarse: table(unit) });
  expect(fitted.result.expectedLinks).toBeCloseTo(7, 8);
  expect(odds(fitted, "a1", "b2")).toBeCloseTo((4 * 2 * 5) / 6, 10);
  expect(odds(fitted, "b1", "a1")).toBeCloseTo((3 * 2 * 3) / 4, 10);
  expect(fitted.pair("a1", "b2").expectedWeight).toBeCloseTo((5 * 4 * 2) / (6 * 6), 10);
});

test("known purchases take the place of the table's shares, and the rest of a total goes to the other groups", () => {
  const fitted = run({
    ...options,
    purchases: [
      ["A", "b1", 4],
      ["A", "a1", 0.5],
    ],
  });
  expect(odds(fitted, "a1", "b1")).toBeCloseTo(4 * 4, 10);
  expect(fitted.pair("b2", "b1").probability).toBe(0);
  expect(odds(fitted, "b1", "a1")).toBeCloseTo(3 * 1.5, 10);
  expect(odds(fitted, "a1", "b2")).toBeCloseTo((4 * 2 * 5) / 6, 10);
});

test.each(CONVENTIONS)("purchases that are as the table has them change nothing: %o", (conventions) => {
  const plain = { ...options, ...conventions, links: 4 };
  const purchases = [["A", "b1", conventions.directed ? (4 * 5) / 6 : (7 * 8) / 10]];
  const [byBlocks, byPairs] = [run(plain), run({ ...plain, purchases })];
  for (const { id: source } of nodes) {
    for (const { id: target } of nodes) {
      const { probability, expectedWeight } = byBlocks.pair(source, target);
      expect(byPairs.pair(source, target).probability).toBeCloseTo(probability, 8);
      expect(byPairs.pair(source, target).expectedWeight).toBeCloseTo(expectedWeight, 8);
    }
  }
});

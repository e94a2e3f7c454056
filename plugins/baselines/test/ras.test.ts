import { expect, test } from "vitest";
import { CONVENTIONS, randomNodes, run, worstMargin } from "./support.js";

const BANKS = [
  { id: "a", strengthOut: 6, strengthIn: 2 },
  { id: "b", strengthOut: 3, strengthIn: 4 },
  { id: "c", strengthOut: 1, strengthIn: 4 },
];

test("with loops, a flow is the product of the two totals over the whole", () => {
  const { pair, result } = run({ model: "ras", nodes: BANKS, directed: true, selfLoops: true });
  expect(pair("a", "c").expectedWeight).toBeCloseTo(2.4, 12);
  expect(pair("b", "b").expectedWeight).toBeCloseTo(1.2, 12);
  expect(result).toMatchObject({ given: ["strengths"], expectedLinks: 9 });
});

test("three undirected nodes without loops have one solution, (sᵢ + sⱼ − sₖ)/2", () => {
  const { pair } = run({ model: "ras", nodes: [3, 4, 5].map((strength) => ({ id: strength, strength })) });
  expect(pair(3, 4).expectedWeight).toBeCloseTo(1, 8);
  expect(pair(5, 4).expectedWeight).toBeCloseTo(3, 8);
});

test.each(CONVENTIONS)("every sample is the one matrix, which has the totals: %o", (conventions) => {
  const nodes = randomNodes(60, conventions);
  const { sample } = run({ model: "ras", nodes, ...conventions });
  expect(worstMargin(sample(1), nodes, conventions.directed)).toBeLessThan(1e-8);
  expect(sample(2)).toEqual(sample(1));
});

test("a star, whose totals leave nothing between the leaves, is found", () => {
  const nodes = [6, 1, 2, 3].map((strength) => ({ id: strength, strength }));
  const { pair } = run({ model: "ras", nodes });
  expect(pair(6, 3).expectedWeight).toBeCloseTo(3, 4);
  expect(pair(2, 3).expectedWeight).toBeCloseTo(0, 4);
});

test("incoming totals in another unit count as shares", () => {
  const nodes = BANKS.map((bank) => ({ ...bank, strengthIn: 1000 * bank.strengthIn }));
  const [scaled, plain] = [nodes, BANKS].map((rows) => run({ model: "ras", nodes: rows, directed: true }));
  expect(scaled.pair("a", "b").expectedWeight).toBeCloseTo(plain.pair("a", "b").expectedWeight, 8);
});

test.each(["ras", "min-density"])("%s refuses totals that no network has, and names the node", (model) => {
  const nodes = [7, 1, 2].map((strength) => ({ id: `n${strength}`, strength }));
  expect(() => run({ model, nodes })).toThrow(/"n7" sends 7, and all other nodes together receive 3\./);
});

test("a model that needs more than the totals still says that they do not fix the density", () => {
  expect(() => run({ model: "stripe", nodes: BANKS, directed: true })).toThrow(/^Strengths alone do not fix/);
});

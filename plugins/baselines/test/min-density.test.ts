import { randomStream } from "@regrain/core";
import { expect, test } from "vitest";
import { PairTree } from "../src/min-density/pair-tree.js";
import { CONVENTIONS, randomNodes, run, worstMargin } from "./support.js";

test.each(CONVENTIONS)("every sample has the totals, on about two links per node at most: %o", (conventions) => {
  for (const size of [4, 5, 60]) {
    const nodes = randomNodes(size, conventions, size);
    const { sample } = run({ model: "min-density:20", nodes, ...conventions });
    for (let number = 1; number <= 20; number++) {
      expect(worstMargin(sample(number), nodes, conventions.directed)).toBeLessThan(1e-8);
      if (size > 5) expect(sample(number).length).toBeLessThan((conventions.directed ? 2.3 : 1.3) * size);
    }
  }
});

test("a pair is picked in proportion to the larger of its two ratios", () => {
  // Any first pick settles the network. The weights of ax, ay, bx and by are 2, 3, 2 and 4/3, and only ay or bx
  // leaves ax out.
  const nodes = [
    { id: "a", strengthOut: 1, strengthIn: 0 },
    { id: "b", strengthOut: 4, strengthIn: 0 },
    { id: "x", strengthOut: 0, strengthIn: 2 },
    { id: "y", strengthOut: 0, strengthIn: 3 },
  ];
  const { pair } = run({ model: "min-density:20000", nodes, directed: true });
  const p = (2 + 4 / 3) / (2 + 3 + 2 + 4 / 3);
  expect(Math.abs(pair("a", "x").probability - p)).toBeLessThan(4 * Math.sqrt((p * (1 - p)) / 20000));
});

test("the tree draws pairs of different nodes in proportion to xᵢ·yⱼ, however large a node's own product", () => {
  const [x, y] = [
    [1e30, 2, 1],
    [3, 1e-30, 2e-30],
  ];
  const tree = new PairTree(3, false);
  for (const node of [0, 1, 2]) tree.set(node, x[node], y[node]);
  const [random, counts] = [randomStream("tree"), {}];
  for (let draw = 0; draw < 12000; draw++) {
    const key = tree.draw(random).join("");
    counts[key] = (counts[key] ?? 0) + 1;
  }
  const expected = { "01": 1000, "02": 2000, 10: 6000, 20: 3000 };
  expect(Object.keys(counts).sort()).toEqual(Object.keys(expected).sort());
  for (const [key, mean] of Object.entries(expected))
    expect(Math.abs(counts[key] - mean)).toBeLessThan(4 * mean ** 0.5);
});

test("a star is found even when the leaves are paired first", () => {
  const nodes = [10, 1, 4, 5].map((strength) => ({ id: strength, strength }));
  const { pair, result } = run({ model: "min-density", nodes });
  expect(result.expectedLinks).toBe(3);
  expect(pair(10, 4)).toMatchObject({ probability: 1, expectedWeight: 4 });
});

test("too many networks are refused with the number that fits", () => {
  const nodes = [1, 2, 3, 4].map((strength) => ({ id: strength, strength }));
  expect(() => run({ model: "min-density:2000000", nodes })).toThrow(/networks=1250000 or fewer/);
});

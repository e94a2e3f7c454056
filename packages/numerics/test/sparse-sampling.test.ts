import { expect, test } from "vitest";
import { randomStream } from "../src/index.js";
import { nodeSet, pairSet, samplePairs } from "../src/internal.js";
import { CHI_SQUARE_BOUND, chiSquareScore } from "./statistics.js";

test.each([
  ["undirected", 1e-7],
  ["undirected", 1e-3],
  ["directed", 1e-6],
  ["directed", 1],
])("in an %s layer with δ = %d, each pair is linked once, as often as its p says", (kind, delta) => {
  const random = randomStream(kind, delta);
  const [size, draws, directed] = [60, 3000, kind === "directed"];
  const make = () =>
    Float64Array.from({ length: size }, (_, node) => (node % 10 === 0 ? 0 : Math.ceil(10 ** (4 * random()) / 5)));
  const x = make();
  const y = directed ? make().reverse() : x;
  const nodes = nodeSet(x, y);
  const p = (mass) => -Math.expm1(-delta * mass);
  const cellOf = (i, j) => (directed || i < j ? i * size + j : j * size + i);
  const counts = new Float64Array(size * size);
  for (let draw = 0; draw < draws; draw++) {
    const seen = new Set();
    samplePairs(pairSet(nodes, nodes), !directed, p, random, (i, j, mass) => {
      if (i === j || mass !== x[i] * y[j] || seen.has(cellOf(i, j))) throw new Error(`bad link ${i}, ${j}`);
      seen.add(cellOf(i, j));
      counts[cellOf(i, j)]++;
    });
  }
  const expected = counts.map((_, cell) => {
    const [i, j] = [Math.floor(cell / size), cell % size];
    return i === j || cell !== cellOf(i, j) ? 0 : draws * p(x[i] * y[j]);
  });
  expect(counts.filter((count, cell) => count > 0 && expected[cell] === 0)).toHaveLength(0);
  // Whichever of link and no link is rarer is close to Poisson, with a variance that is at most its mean.
  const rarer = (values) => values.map((value, cell) => (expected[cell] > draws / 2 ? draws - value : value));
  expect(chiSquareScore(rarer(counts), rarer(expected))).toBeLessThan(CHI_SQUARE_BOUND);
  const variance = expected.reduce((sum, mean) => sum + mean * (1 - mean / draws), 0);
  expect(Math.abs(counts.reduce((sum, count, cell) => sum + count - expected[cell], 0))).toBeLessThan(
    5 * Math.sqrt(variance),
  );
});

test("a million nodes at p = 1e-12 get n(n − 1)/2 · p links, in a few steps", () => {
  const nodes = nodeSet(new Float64Array(1e6).fill(1));
  const random = randomStream("sparse");
  let [links, uniforms] = [0, 0];
  const counting = () => {
    uniforms++;
    return random();
  };
  for (let draw = 0; draw < 20_000; draw++)
    samplePairs(
      pairSet(nodes, nodes),
      true,
      () => 1e-12,
      counting,
      () => links++,
    );
  expect(Math.abs(links - 10_000)).toBeLessThan(5 * 100);
  expect(uniforms).toBeLessThan(10 * 20_000);
});

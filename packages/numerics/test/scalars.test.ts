import { expect, test } from "vitest";
import { exactSum, findRoot, logBinomial, logPoisson, randomStream } from "../src/index.js";
import { rankFirst, rankPositive } from "../src/rank.js";

test("exactSum keeps what a plain sum rounds away", () => {
  expect(exactSum([1, 1e100, 1, -1e100])).toBe(2);
  expect(exactSum([1, Infinity])).toBe(Infinity);
});

test("logPoisson and logBinomial equal their closed forms", () => {
  expect(logPoisson(3, 2.5)).toBeCloseTo(Math.log((Math.exp(-2.5) * 2.5 ** 3) / 6), 13);
  expect(logPoisson(20, 19)).toBeCloseTo(-19 + 20 * Math.log(19) - Math.log(2432902008176640000), 13);
  expect(logBinomial(4, 10, 0.3)).toBeCloseTo(Math.log(210 * 0.3 ** 4 * 0.7 ** 6), 13);
  expect(logBinomial(0, 10, 0.3)).toBeCloseTo(10 * Math.log(0.7), 13);
  // Stirling: at its mean, P = 1/√(2π·variance).
  expect(logPoisson(1e15, 1e15)).toBeCloseTo(-Math.log(2 * Math.PI * 1e15) / 2, 13);
  expect(logBinomial(1e15, 2e15, 0.5)).toBeCloseTo(-Math.log(Math.PI * 1e15) / 2, 13);
});

test.each([1e-30, 1, 1e30])("findRoot inverts 1 − e^−x from a start of %d", (start) => {
  for (const target of [1e-9, 0.5, 0.999]) {
    expect(findRoot((x) => -Math.expm1(-x), target, start) / -Math.log1p(-target)).toBeCloseTo(1, 9);
  }
});

test("findRoot finds nothing for a target out of reach or inside a jump", () => {
  expect(findRoot((x) => -Math.expm1(-x), 2, 1)).toBeUndefined();
  expect(findRoot((x) => (x < 3 ? 1 : 5), 2, 1)).toBeUndefined();
});

test.each([50, 600, 20_000])("the ranking of %d values, and its start alone, are those of a stable sort", (length) => {
  const random = randomStream(length);
  const values = Float64Array.from(
    { length },
    () => [0, 3, 1 + random() * 1e-12, 10 ** (600 * random() - 300)][Math.floor(4 * random())],
  );
  const sorted = [...values.keys()].filter((node) => values[node] > 0).sort((a, b) => values[b] - values[a]);
  const ranking = rankPositive(values);
  expect([...ranking.nodes]).toEqual(sorted);
  expect([...ranking.values]).toEqual(sorted.map((node) => values[node]));
  for (const count of [0, 1, 40, length / 5, length])
    expect([...rankFirst(values, count)]).toEqual(sorted.slice(0, count));
});

test("the start of a ranking finds the few positive values among many zeros", () => {
  const values = new Float64Array(1000);
  [values[7], values[501]] = [1, 2];
  expect([...rankFirst(values, 5)]).toEqual([501, 7]);
});

import { expect, test } from "vitest";
import { BandCollector } from "../../src/analysis/bands.js";
import { rankCorrelation, topTenOverlap, topTenShares } from "../../src/analysis/ranks.js";

const of = (...values: number[]) => Float64Array.from(values);
const upTo = (count: number) => Float64Array.from({ length: count }, (_, at) => at);

test.each([1, 2, 21, 50, 101])(
  "the band of 0 … %i − 1, in any order, runs from 5 to 95 percent of the range",
  (count) => {
    const collector = new BandCollector(2, count);
    for (const at of upTo(count)) collector.add(of((at * 13) % count, 0.1));
    const { mean, lower, upper } = collector.bands();
    for (const [found, share] of [
      [lower, 0.05],
      [mean, 0.5],
      [upper, 0.95],
    ] as const) {
      expect(found[0]).toBeCloseTo(share * (count - 1), 10);
      expect(found[1]).toBe(0.1);
    }
  },
);

test("ties share the last places of the top ten", () => {
  const shares = topTenShares(of(9, 9, 9, 9, 9, 9, 9, 9, 5, 5, 5, 5, 1));
  expect([...shares]).toEqual([1, 1, 1, 1, 1, 1, 1, 1, 0.5, 0.5, 0.5, 0.5, 0]);
  expect([...topTenShares(of(2, 1))]).toEqual([1, 1]);
});

test("the overlap of two top tens is that of chance for a ranking that says nothing", () => {
  expect(topTenOverlap(upTo(15), upTo(15).reverse())).toBe(0.5);
  expect(topTenOverlap(new Float64Array(40), upTo(40))).toBe(0.25);
});

test("Spearman's ρ is 1 − 6Σd²/(n³ − n), and gives ties their mean rank", () => {
  expect(rankCorrelation(of(1, 2, 3, 4, 5), of(20, 10, 40, 30, 500))).toBeCloseTo(1 - 24 / 120, 14);
  expect(rankCorrelation(of(1, 2, 3), of(1, 1, 2))).toBeCloseTo(Math.sqrt(3) / 2, 14);
  expect(rankCorrelation(of(1, 2), of(3, 3))).toBeNull();
});

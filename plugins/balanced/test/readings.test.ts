import { expect, test } from "vitest";
import { combine } from "../src/links/readings.js";

const Z_90 = 1.6448536269514722;
const reading = (links, misses, first = 0) => ({
  links,
  misses: new Map(misses.map((miss, at) => [first + at, miss])),
  unseen: 1,
});

test("the side whose degrees miss less counts for more", () => {
  // With two nodes, the variance is (2·Σmiss² + ¼)/3: 1/12 and 5/12, so the shares are 5/6 and 1/6.
  const { links } = combine([reading(1000, [0, 0]), reading(64_000, [0.5, -0.5], 2)]);
  expect(links).toBeCloseTo(2000, 9);
});

test("two sides that miss alike on the same nodes are no surer than one", () => {
  const side = reading(1000, [0.5, -0.5]);
  expect(combine([side]).width).toBeCloseTo(Z_90 * Math.sqrt(5 / 12), 12);
  expect(combine([side, side]).width).toBeCloseTo(Z_90 * Math.sqrt(5 / 12), 12);
});

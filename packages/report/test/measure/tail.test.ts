import { expect, test } from "vitest";
import { tailOf } from "../../src/measure/tail.js";

test.each([
  ["wide", (at) => (at % 10 ? 1e4 / at : 0)],
  ["narrow", (at) => 5 + at * 1e-7],
])("each point of a %s tail is a value with the share that reaches it, from the least to the largest", (_, valueAt) => {
  const values = Float64Array.from({ length: 5000 }, (_, at) => valueAt(at));
  const tail = tailOf(values);
  expect(tail.length).toBeGreaterThan(200);
  for (const [level, share] of tail) {
    expect(values).toContain(level);
    expect(share).toBe(values.filter((value) => value >= level).length / values.length);
  }
  expect(tail[0][0]).toBe(Math.min(...values.filter((value) => value > 0)));
  expect(tail.at(-1)[0] / Math.max(...values)).toBeCloseTo(1, 5);
});

test("equal values are one point, and zeros are none", () => {
  expect(tailOf(Float64Array.of(2, 0, 2, 2))).toEqual([[2, 0.75]]);
  expect(tailOf(Float64Array.of(0, 0))).toEqual([]);
});

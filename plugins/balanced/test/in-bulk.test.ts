import { expect, test } from "vitest";
import { fallOff, toLogs } from "../src/distance/in-bulk.js";

test.each([0, 0.37, 1.5, 9, -1])(
  "falling off at the rate %d is exp, to rounding, within the table and beyond it",
  (rate) => {
    const points = Float64Array.from({ length: 100_000 }, (_, at) => 20 * (at / 99_999) ** 2);
    const values = points.slice();
    fallOff(values, rate);
    const worst = points.reduce((most, x, at) => Math.max(most, Math.abs(values[at] / Math.exp(-rate * x) - 1)), 0);
    expect(worst).toBeLessThan(3 * Number.EPSILON);
  },
);

test("logarithms are log, to rounding, within the table and beyond it", () => {
  const points = Float64Array.from({ length: 100_000 }, (_, at) => at && 10 ** (at / 5000 - 6));
  const values = points.slice();
  toLogs(values, 3);
  const errors = points.map((x, at) => Math.abs(values[at] - Math.log(1 + x / 3)) / Math.max(1, values[at]));
  expect(values[0]).toBe(0);
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(3 * Number.EPSILON);
});

import { expect, test } from "vitest";
import { fallOff } from "../src/distance/falloff.js";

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

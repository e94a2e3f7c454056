import { expect, test } from "vitest";
import { distanceBetween } from "../src/index.js";

test.each([1e-4, 0.3, 3, 7.16, 7.17, 40])(
  "%d degrees along the equator are that arc of the Earth's mean radius",
  (degrees) => {
    const km = distanceBetween({ lat: Float64Array.of(0, 0), lon: Float64Array.of(-degrees / 2, degrees / 2) });
    expect(km(0, 1) / ((6371.0088 * degrees * Math.PI) / 180)).toBeCloseTo(1, 14);
  },
);

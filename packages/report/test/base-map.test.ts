import { expect, test } from "vitest";
import { baseMap, type Place } from "../src/figures/base-map.js";

const REGIONS: Record<string, Place[]> = {
  "the Netherlands": [
    [3.6, 51.4],
    [5.7, 50.8],
    [6.6, 53.2],
  ],
  "the US from Guam to Puerto Rico": [
    [144.8, 13.5],
    [-170.7, -14.3],
    [-156.8, 71.3],
    [-66, 18.4],
  ],
  "Fiji, across the date line": [
    [177.4, -17.8],
    [-178.8, -18.2],
    [179.3, -16.5],
  ],
};

test.each(Object.entries(REGIONS))("a map of %s holds its places and is filled by them", (_, places) => {
  const { projection, width, height } = baseMap(places, 1000, 600);
  const points = places.map((place) => projection(place));
  const shares = [width, height].map((side, axis) => points.map((point) => point[axis] / side));
  expect(shares.flat().every((share) => share > 0 && share < 1)).toBe(true);
  expect(Math.max(...shares.map((own) => Math.max(...own) - Math.min(...own)))).toBeGreaterThan(0.7);
});

test("places on every continent get the whole world, with north up", () => {
  const { projection, width, height } = baseMap(
    [
      [-99, 19],
      [174.8, -41.3],
      [2.3, 48.9],
      [139.7, 35.7],
      [-58.4, -34.6],
    ],
    1000,
    600,
  );
  expect(width).toBe(1000);
  expect([90, -90].map((latitude) => projection([0, latitude])[1])).toEqual([
    expect.closeTo(0),
    expect.closeTo(height),
  ]);
});

test("a country is filled by its ISO code", () => {
  const map = baseMap(REGIONS["the Netherlands"], 1000, 600);
  const filled = (code) => map.draw((own) => (own === code ? "#123456" : undefined)).source.includes("#123456");
  expect([filled("NLD"), filled("BRA")]).toEqual([true, false]);
});

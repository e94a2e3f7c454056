import { unwrap } from "@regrain/core";
import { randomStream } from "@regrain/numerics";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { singleLinkage } from "../src/index.js";
import { cut, directRegions, placeInput, tableInput } from "./support.js";

const RADIUS = 6371.0088;
const DEGREE = (RADIUS * Math.PI) / 180;

/** The atan2 form of the great-circle distance, which shares no step with the chords under test. */
function greatCircle(from, to) {
  const { sin, cos, hypot, atan2 } = Math;
  const [a, b, apart] = [from[0], to[0], to[1] - from[1]].map((degrees) => (degrees * Math.PI) / 180);
  const across = hypot(cos(b) * sin(apart), cos(a) * sin(b) - sin(a) * cos(b) * cos(apart));
  return RADIUS * atan2(across, sin(a) * sin(b) + cos(a) * cos(b) * cos(apart));
}

/** The sorted edge lengths of the spanning tree, by Prim's algorithm over all pairs. */
function directHeights(matrix) {
  const reach = new Map(matrix[0].entries());
  const heights = [];
  while (reach.size > 0) {
    const [next, km] = [...reach].reduce((best, entry) => (entry[1] < best[1] ? entry : best));
    heights.push(km);
    reach.delete(next);
    for (const [node, known] of reach) reach.set(node, Math.min(known, matrix[next][node]));
  }
  return heights.slice(1).sort((a, b) => a - b);
}

const whole = (random, count) => Math.floor(random() * count);
const SHAPES = {
  "all over the globe": (random) => [(Math.asin(2 * random() - 1) * 180) / Math.PI, 360 * random() - 180],
  "across the date line": (random) => [2 * random(), (random() < 0.5 ? -1 : 1) * (180 - random())],
  "at and around the poles": (random) => [
    (random() < 0.5 ? -1 : 1) * Math.min(90, 89 + 1.1 * random()),
    360 * random(),
  ],
  "with many duplicates": (random) => [whole(random, 4), whole(random, 4)],
  "on a grid, full of ties": (random) => [whole(random, 20) - 10, whole(random, 20)],
  "on the equator": (random) => [0, 360 * random() - 180],
  "on one meridian": (random) => [180 * random() - 90, 30],
  "on a ring around a tight cluster": (random) => [random() < 0.5 ? 60 : 90 - 1e-4 * random(), 360 * random()],
  "in clusters from metres to continents": (random) => {
    const cluster = whole(random, 7);
    const spread = 10 ** (1.5 - cluster);
    return [7 * cluster + spread * random(), ((50 * cluster) % 170) + spread * random()];
  },
};

describe("single linkage from coordinates", () => {
  it.each(Object.keys(SHAPES))("equals the direct method for points %s", (shape) => {
    const property = fc.property(fc.integer({ min: 2, max: 400 }), fc.nat(), (size, seed) => {
      const random = randomStream(seed);
      const places = Array.from({ length: size }, () => SHAPES[shape](random));
      const matrix = places.map((a) => places.map((b) => greatCircle(a, b)));
      const input = placeInput(places);
      const heights = directHeights(matrix);
      const { height } = unwrap(singleLinkage(input));
      expect(height).toHaveLength(size - 1);
      expect(Math.max(...heights.map((km, merge) => Math.abs(km - height[merge])))).toBeLessThan(1e-8);
      // A millimetre to either side of a merge.
      for (const offset of [-1e-6, 1e-6, -1e-6, 1e-6]) {
        const km = Math.abs(heights[whole(random, size - 1)] + offset);
        expect(cut(input, km).regions).toEqual(directRegions(input.nodes.ids, (a, b) => matrix[a][b], km));
      }
    });
    fc.assert(property, { seed: 3, numRuns: 20 });
  });

  it("finds the known tree of 60,000 points: three arcs of the equator, in even steps", () => {
    const places = Array.from({ length: 60_000 }, (_, at) => [0, 100 * (at % 3) + Math.floor(at / 3) / 1000]);
    const { regions, tree } = cut(placeInput(places), 1);
    expect(regions.every((name, at) => name === `n00000${at % 3}`)).toBe(true);
    const { height } = tree.dendrogram;
    for (const merge of [0, -3]) expect(height.at(merge)).toBeCloseTo(DEGREE / 1000, 9);
    for (const merge of [-2, -1]) expect(height.at(merge)).toBeCloseTo(80.001 * DEGREE, 9);
  });

  it("sees one place in lon 180 and -180, in 350 and -10, and in every lon of a pole", () => {
    const places = [10, 10, 20, 20, 90, 90].map((lat, at) => [lat, [180, -180, 350, -10, 0, 77][at]]);
    expect(cut(placeInput(places), 0).regions.map((name) => name.at(-1))).toEqual([..."002244"]);
  });

  it("takes no node or one", () => {
    expect(cut(placeInput([]), 1).regions).toEqual([]);
    expect(cut(placeInput([[1, 2]]), 1).regions).toEqual(["n000000"]);
  });

  it("gives way to a distance table", () => {
    const { nodes } = placeInput([0, 50].map((lon) => [0, lon]));
    const { distances } = tableInput(nodes.ids, [[...nodes.ids, 1]]);
    expect(cut({ nodes, distances }, 1).regions).toEqual(["n000000", "n000000"]);
  });

  it.each([
    [Number.NaN, 0, "no-coordinates"],
    [0, Number.NaN, "no-coordinates"],
    [91, 0, "bad-coordinates"],
    [0, -181, "bad-coordinates"],
    [0, Infinity, "bad-coordinates"],
  ])("names the node at %d, %d", (lat, lon, code) => {
    const { failure } = cut(placeInput([[0, 0]].concat([[lat, lon]])), 1);
    expect(failure).toEqual({ code, message: expect.stringContaining('"n000001"') });
  });

  it("asks for distances or coordinates when it has neither", () => {
    expect(cut({ nodes: { ids: ["a"], columns: {} } }, 1).failure.message).toMatch(/`distances`.*`nodes`/);
  });
});

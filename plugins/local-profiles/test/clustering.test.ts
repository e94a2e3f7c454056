import { randomStream } from "@regrain/numerics";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { clustering } from "../src/clustering.js";
import { denseCounter } from "../src/triangles/dense.js";
import { plainKernel } from "../src/triangles/plain-kernel.js";
import { simdKernel } from "../src/triangles/simd-kernel.js";
import { sparseCounter } from "../src/triangles/sparse.js";
import { directClustering, edgeTable, expectClose, network } from "./support.js";

function randomLayer(size, directed, random) {
  const out = Float64Array.from({ length: size }, random);
  return { size, directed, selfLoops: true, strength: { out, in: out }, totalStrength: 1e9 };
}

/** Shuffled links with loops, and weights over 15 orders of magnitude. */
function randomRows({ size, directed }, density, random) {
  const rows = [];
  for (let source = 0; source < size; source++) {
    for (let target = directed ? 0 : source; target < size; target++) {
      if (random() < density) rows.push([source, target, 10 ** (15 * random() - 7), random()]);
    }
  }
  return rows.sort((a, b) => a[3] - b[3]);
}

// Sizes around the ends of vectors and of words of bits.
const sizes = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constantFrom(31, 32, 33, 63, 64, 65, 66, 129));

describe.each([false, true])("clustering, directed: %s", (directed) => {
  it("follows the matrix formula, as one statistic goes from sample to sample", () => {
    const property = fc.property(sizes, fc.nat(), (size, seed) => {
      const random = randomStream(seed);
      const layer = randomLayer(size, directed, random);
      const statistic = clustering(layer);
      for (const density of [0.05, 1, 0.1, 0.4, 0]) {
        const rows = randomRows(layer, density, random);
        const { c, cw } = statistic(edgeTable(rows));
        const direct = directClustering(layer, rows);
        expect([...c]).toEqual(direct.c);
        expectClose(cw, direct.cw);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it("gives the same bits with and without SIMD in any link order, and the same counts from sparse lists", () => {
    const property = fc.property(sizes, fc.nat(), (size, seed) => {
      const random = randomStream(seed);
      const layer = randomLayer(size, directed, random);
      const kernel = simdKernel(size);
      expect(kernel).toBeDefined();
      const counters = [denseCounter(layer, kernel), denseCounter(layer, plainKernel(size)), sparseCounter(layer)];
      const [simd, plain, sparse] = counters;
      for (const density of [0.2, 1, 0.6]) {
        const rows = randomRows(layer, density, random);
        const expected = plain(edgeTable(rows));
        expect(simd(edgeTable(rows.toReversed()))).toEqual(expected);
        const { intensity, ...counts } = sparse(edgeTable(rows));
        expect(expected).toMatchObject(counts);
        expectClose(intensity, expected.intensity);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });
});

describe("clustering", () => {
  afterEach(() => vi.unstubAllGlobals());

  it("works where there is no WebAssembly", () => {
    vi.stubGlobal("WebAssembly", undefined);
    expect(simdKernel(3)).toBeUndefined();
    const triangle = network([0, 1, 2].map((node) => [node, (node + 1) % 3, 3 ** node]));
    // The geometric mean of 1, 3 and 9, over W* = 26.
    expectClose(clustering(triangle)(triangle).cw, [3 / 26, 3 / 26, 3 / 26]);
  });

  it("is 2/3 on the rim of a wheel with n spokes and 2/(n − 1) at its hub, for n = 100,000", () => {
    const n = 100_000;
    const spokes = Array.from({ length: n }, (_, node) => [node, n, 1]);
    const wheel = network([...spokes, ...spokes.map(([node]) => [node, (node + 1) % n, 1])]);
    const { c, cw } = clustering(wheel)(wheel);
    const expected = [...spokes.map(() => 2 / 3), 2 / (n - 1)];
    expectClose(c, expected);
    expectClose(
      cw,
      expected.map((value) => value / (4 * n)),
    );
  });
});

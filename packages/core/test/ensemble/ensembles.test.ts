import { describe, expect, test } from "vitest";
import {
  blockEnsemble,
  blockMasses,
  coarseKernelEnsemble,
  kernelEnsemble,
  pairEnsemble,
  randomStream,
} from "../../src/index.js";
import { CONVENTIONS, layerOf, pairsOf, randomLayer } from "../fixtures.js";

const lawOf = (delta) => ({ probability: (mass) => -Math.expm1(-delta * mass), weight: (mass) => mass / 7 });
const groupOf = (node) => (node % 10 < 6 ? 0 : node % 10 < 9 ? 1 : 2);
const deltaOf = (from, to) => (from + to === 3 ? 0 : 1e-6 * (1 + from + 3 * to));

/** Each kind of ensemble, with its p and ⟨w⟩ written out from the definitions. */
const KINDS = {
  "kernel, with the paper's diagonal": (layer, mass, half) => ({
    ensemble: kernelEnsemble(layer, lawOf(1e-6)),
    p: (i, j) => -Math.expm1(-1e-6 * mass(i, j)),
    w: (i, j) => (half(i, j) * mass(i, j)) / 7,
  }),
  "kernel, with the exact diagonal": (layer, mass, half) => ({
    ensemble: kernelEnsemble(layer, lawOf(1e-6), "exact"),
    p: (i, j) => -Math.expm1(-1e-6 * half(i, j) * mass(i, j)),
    w: (i, j) => (half(i, j) * mass(i, j)) / 7,
  }),
  block: (layer, mass, half) => {
    const laws = pairsOf({ ...layer, size: 3, selfLoops: true })
      .filter(([from, to]) => deltaOf(from, to) > 0)
      .map(([from, to]) => ({ from, to, law: lawOf(deltaOf(from, to)) }));
    const delta = (i, j) => deltaOf(...(layer.directed ? [groupOf(i), groupOf(j)] : [groupOf(i), groupOf(j)].sort()));
    return {
      ensemble: blockEnsemble(
        layer,
        { groups: 3, groupOf: Int32Array.from({ length: layer.size }, (_, i) => groupOf(i)) },
        laws,
      ),
      p: (i, j) => -Math.expm1(-delta(i, j) * half(i, j) * mass(i, j)),
      w: (i, j) => (delta(i, j) && half(i, j) * mass(i, j)) / 7,
    };
  },
  pair: (layer, mass, half) => {
    const p = (i, j) => Math.abs(Math.sin(i * i + 3 * j)) ** 3;
    return {
      ensemble: pairEnsemble(layer, { probability: p }),
      p,
      w: (i, j) => (half(i, j) * mass(i, j)) / layer.totalStrength,
    };
  },
};

const worst = (actual, expected) =>
  expected.reduce((most, value, i) => Math.max(most, Math.abs(actual[i] - value) / (value || 1)), 0);

describe.each(Object.keys(KINDS))("a %s ensemble", (kind) => {
  describe.each(CONVENTIONS)("with %o", (conventions) => {
    const layer = randomLayer(150, conventions);
    const mass = (i, j) => layer.strength.out[i] * layer.strength.in[j];
    const { ensemble, p, w } = KINDS[kind](layer, mass, (i, j) => (i === j && !layer.directed ? 0.5 : 1));
    const pairs = pairsOf(layer);

    /** Adds each pair's term to both its ends. */
    function direct(term, loopCount, values?) {
      const sums = { out: new Float64Array(layer.size), in: new Float64Array(layer.size) };
      if (!layer.directed) sums.in = sums.out;
      for (const [i, j] of pairs) {
        const share = i !== j ? 1 : layer.directed ? Math.min(1, loopCount) : loopCount / 2;
        sums.out[i] += share * term(i, j) * (values?.[j] ?? 1);
        sums.in[j] += share * term(i, j) * (values?.[i] ?? 1);
      }
      return sums;
    }

    test("gives the direct sums", () => {
      expect(
        worst(
          pairs.map(([i, j]) => ensemble.probability(i, j)),
          pairs.map(([i, j]) => p(i, j)),
        ),
      ).toBeLessThan(1e-14);
      expect(ensemble.expectedLinks() / pairs.reduce((sum, [i, j]) => sum + p(i, j), 0)).toBeCloseTo(1, 11);
      expect(
        ensemble.total((pair) => pair.weight ** 2) / pairs.reduce((sum, [i, j]) => sum + w(i, j) ** 2, 0),
      ).toBeCloseTo(1, 11);
      const values = layer.strength.out.map((_, node) => 1 + (node % 7));
      for (const side of ["out", "in"] as const) {
        expect(worst(ensemble.expectedDegrees()[side], direct(p, 1)[side])).toBeLessThan(1e-11);
        expect(worst(ensemble.expectedStrengths()[side], direct(w, 2)[side])).toBeLessThan(1e-11);
        expect(
          worst(
            ensemble.neighbourSums((pair) => pair.probability, side, values),
            direct(p, 0, values)[side],
          ),
        ).toBeLessThan(1e-11);
      }
    });

    test.each([0, 1, 700, 1e9])("lists the top %d pairs as a full sort does", (count) => {
      const sorted = pairs
        .map(([i, j]) => p(i, j))
        .filter((value) => value > 0)
        .sort((a, b) => b - a)
        .slice(0, count);
      const top = ensemble.topPairs(count);
      const listed = Array.from(top.source, (i, rank) => [i, top.target[rank]]);
      expect(new Set(listed.map(String)).size).toBe(sorted.length);
      expect(listed.every(([i, j]) => (layer.directed || i <= j) && (layer.selfLoops || i !== j))).toBe(true);
      expect(worst(top.probability, sorted)).toBeLessThan(1e-14);
      expect(
        worst(
          listed.map(([i, j]) => p(i, j)),
          sorted,
        ),
      ).toBeLessThan(1e-14);
      expect(
        worst(
          top.weight,
          listed.map(([i, j]) => w(i, j)),
        ),
      ).toBeLessThan(1e-14);
    });

    test("draws links that give each node its expected degree, and the expected number of loops", () => {
      const draws = 200;
      const seen = new Float64Array(layer.size + 1);
      const due = new Float64Array(layer.size + 1);
      for (const [i, j] of pairs) due[i === j ? layer.size : i] += draws * p(i, j);
      const random = randomStream(kind);
      for (let draw = 0; draw < draws; draw++) ensemble.drawLinks(random, (i, j) => seen[i === j ? layer.size : i]++);
      expect(Math.max(...due.map((mean, cell) => Math.abs(seen[cell] - mean) / Math.sqrt(mean + 1)))).toBeLessThan(5);
    });
  });
});

describe.each(CONVENTIONS)("with %o, exact masses are closed under aggregation", (conventions) => {
  test("a block pair is unlinked exactly when all its pairs are", () => {
    const layer = randomLayer(30, conventions);
    const partition = { groups: 3, groupOf: Int32Array.from({ length: 30 }, (_, node) => groupOf(node)) };
    const [fine, coarse] = [
      kernelEnsemble(layer, lawOf(1e-9), "exact"),
      coarseKernelEnsemble(layer, partition, lawOf(1e-9), "exact"),
    ];
    for (const [from, to] of pairsOf(coarse.layer)) {
      const inside = pairsOf(layer).filter(
        ([i, j]) =>
          (groupOf(i) === from && groupOf(j) === to) || (!layer.directed && groupOf(j) === from && groupOf(i) === to),
      );
      expect(inside.reduce((sum, [i, j]) => sum + fine.logAbsence(i, j), 0) / coarse.logAbsence(from, to)).toBeCloseTo(
        1,
        12,
      );
    }
  });
});

test("a group's inner mass keeps its digits beside a dominant node", () => {
  expect(blockMasses(layerOf([1e15, 1, 2]), { groups: 1, groupOf: new Int32Array(3) })(0, 0)).toBe(3e15 + 2);
});

test("pairs whose p has rounded to 1 rank by expected weight", () => {
  const top = kernelEnsemble(layerOf([10, 40, 20, 30]), lawOf(1)).topPairs(2);
  expect([...top.weight]).toEqual([1200 / 7, 800 / 7]);
});

test("a p(i, j) model on a huge layer is refused at once", () => {
  expect(() => pairEnsemble(layerOf(new Array(30_001).fill(1)), { probability: () => 0 })).toThrow(
    /limited to 30,000 nodes/,
  );
});

test("a new ensemble sees strengths that were changed in place", () => {
  const layer = layerOf(new Array(100).fill(1));
  const links = () => kernelEnsemble(layer, lawOf(1)).expectedLinks();
  expect(links() / 4950).toBeCloseTo(-Math.expm1(-1), 11);
  layer.strength.out.fill(2);
  expect(links() / 4950).toBeCloseTo(-Math.expm1(-4), 11);
});

test("a law that falls is neither sampled nor ranked", () => {
  const ensemble = kernelEnsemble(layerOf([0.1, 1, 2, 40, 50]), {
    probability: (t) => t * Math.exp(-t),
    weight: (t) => t,
  });
  expect(() => ensemble.drawLinks(randomStream(1), () => {})).toThrow(/probability falls/);
  expect(() => ensemble.topPairs(1)).toThrow(/probability falls/);
});

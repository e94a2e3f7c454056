import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { exactSum, randomStream } from "../../src/index.js";
import {
  columnWeights,
  listTotal,
  nodeSet,
  pairSet,
  pairTotal,
  rowSums,
  seriesRowSums,
  seriesTotal,
} from "../../src/internal.js";

const KERNELS = {
  "1 − e^−t": (t) => -Math.expm1(-t),
  "t/(1 + t)": (t) => t / (1 + t),
  "t²": (t) => t * t,
  "min(t, 1), with its kink": (t) => Math.min(t, 1),
  "a step": (t) => (t > 1 ? 0.9 : 0.1),
};

const SHAPES = {
  "15 orders of magnitude": (u) => 10 ** (15 * u),
  ties: (u) => 1 + Math.floor(3 * u),
  "all equal": () => 7,
  zeros: (u) => (u < 0.4 ? 0 : 10 ** (6 * u)),
  "one dominant node": (u, node) => (node === 5 ? 1e15 : 1 + u),
};

const strengths = fc
  .record({ shape: fc.constantFrom(...Object.keys(SHAPES)), seed: fc.nat() })
  .map(({ shape, seed }) => (size) => {
    const random = randomStream(seed);
    return Float64Array.from({ length: size }, (_, node) => SHAPES[shape](random(), node));
  });

function directRows(x, y, f, skipDiagonal, weights?) {
  return x.map((_, i) =>
    exactSum(
      y.map((_, j) => ((skipDiagonal && i === j) || x[i] * y[j] === 0 ? 0 : (weights?.[j] ?? 1) * f(x[i] * y[j]))),
    ),
  );
}

const worstError = (fast, direct) =>
  direct.reduce((worst, sum, i) => Math.max(worst, Math.abs(fast[i] - sum) / (sum || 1)), 0);

describe.each(Object.entries(KERNELS))("fast sums of %s equal direct sums", (_name, kernel) => {
  test("per node and in total: undirected, directed and between two sets", () => {
    const layout = fc.constantFrom("undirected", "directed", "two sets");
    const property = fc.property(
      strengths,
      strengths,
      fc.integer({ min: 1, max: 260 }),
      fc.integer({ min: -32, max: 2 }),
      layout,
      (makeX, makeY, size, exponent, kind) => {
        const f = (mass) => kernel(0.73 * 10 ** exponent * mass);
        const x = makeX(size);
        const y = kind === "undirected" ? x : makeY(kind === "directed" ? size : 300 - size);
        const from = kind === "two sets" ? nodeSet(x) : nodeSet(x, y);
        const pairs = pairSet(from, kind === "two sets" ? nodeSet(y) : from);
        const direct = directRows(x, y, f, pairs.sameNodes);
        expect(worstError(rowSums(pairs.rows, [{ pairs, f }]), direct)).toBeLessThan(1e-11);
        expect(worstError([pairTotal(pairs)(f)], [exactSum(direct)])).toBeLessThan(1e-11);

        const weights = y.map((value) => 1 + Math.log1p(value));
        const weighted = rowSums(pairs.rows, [{ pairs, f, weights: columnWeights(pairs.columns, weights) }]);
        expect(worstError(weighted, directRows(x, y, f, pairs.sameNodes, weights))).toBeLessThan(1e-11);
        expect(worstError([listTotal(x)(f)], [exactSum(x.map((mass) => mass && f(mass)))])).toBeLessThan(1e-11);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 120 });
  });

  test("and take far fewer evaluations than there are pairs", () => {
    const random = randomStream("large");
    const x = Float64Array.from({ length: 50_000 }, () => 10 ** (6 * random()));
    let evaluations = 0;
    const f = (mass) => {
      evaluations++;
      return kernel(mass * 1e-7);
    };
    const nodes = nodeSet(x);
    const sums = rowSums(nodes.out, [{ pairs: pairSet(nodes, nodes), f }]);
    expect(evaluations).toBeLessThan(200 * x.length);
    expect(worstError(sums, directRows(x.subarray(0, 20), x, f, true))).toBeLessThan(1e-11);
  });
});

test("no function is evaluated beyond the largest mass of a real pair", () => {
  const x = Float64Array.from({ length: 200 }, (_, node) => (node === 0 ? 1e9 : node));
  let largest = 0;
  const f = (mass) => {
    largest = Math.max(largest, mass);
    return mass;
  };
  const nodes = nodeSet(x);
  const pairs = pairSet(nodes, nodes);
  rowSums(pairs.rows, [{ pairs, f }]);
  pairTotal(pairs)(f);
  expect(largest).toBe(199e9);
});

test.each([3, 9, 21, 49, 77])("a jump exactly on the whole-number mass %d is seen", (edge) => {
  for (const f of [(mass) => (mass >= edge ? 0.9 : 0.1), (mass) => (mass > edge ? 0.9 : 0.1)]) {
    for (const values of [
      [1, 3],
      [3, 7],
      [1, 3, 7, 11],
    ]) {
      const x = Float64Array.from({ length: 100 }, (_, node) => values[node % values.length]);
      const nodes = nodeSet(x);
      expect(pairTotal(pairSet(nodes, nodes))(f) / exactSum(directRows(x, x, f, true))).toBeCloseTo(1, 12);
    }
  }
});

test.each([
  ["a power that cancels", (t) => 1 - (1 + t / 1000) ** -1000],
  ["single precision", (t) => Math.fround(t / (1 + t))],
])("the rounding noise of %s does not pass for kinks everywhere", (_name, kernel) => {
  const random = randomStream("noise");
  const x = Float64Array.from({ length: 20_000 }, () => 10 ** (4 * random()));
  const f = vi.fn((mass) => kernel(mass * 1e-7));
  const nodes = nodeSet(x);
  const sums = rowSums(nodes.out, [{ pairs: pairSet(nodes, nodes), f }]);
  expect(f.mock.calls.length).toBeLessThan(50 * x.length);
  expect(
    worstError(
      sums,
      directRows(x.subarray(0, 10), x, (mass) => kernel(mass * 1e-7), true),
    ),
  ).toBeLessThan(1e-7);
});

describe.each([
  ["1 − e^−t", 1, (t) => -Math.expm1(-t)],
  ["t", 1, (t) => t],
  ["t^0.7/(1 + t^0.7)", 0.7, (t) => t ** 0.7 / (1 + t ** 0.7)],
])("sums of %s by power series", (_name, exponent, kernel) => {
  test("equal direct sums, from the sparsest network to the densest", () => {
    const size = fc.integer({ min: 1, max: 120 });
    const block = fc.tuple(strengths, size, fc.integer({ min: -8, max: 16 }));
    fc.assert(
      fc.property(strengths, size, fc.array(block, { minLength: 1, maxLength: 3 }), (draw, rows, blocks) => {
        const x = draw(rows);
        const from = nodeSet(x);
        const terms = blocks.map(([drawColumns, columns, power]) => {
          const y = drawColumns(columns);
          const f = (mass) => kernel((10 ** power * mass) / top);
          const top = Math.max(...x) * Math.max(...y);
          return { pairs: pairSet(from, nodeSet(y)), f, direct: directRows(x, y, f, false) };
        });
        const direct = x.map((_, row) => exactSum(terms.map((term) => term.direct[row])));
        expect(worstError(seriesRowSums(from.out, terms, exponent), direct)).toBeLessThan(1e-11);
        for (const { pairs, f, direct } of terms) {
          const total = seriesTotal(pairs, f, exponent) ?? pairTotal(pairs)(f);
          expect(worstError([total], [exactSum(direct)])).toBeLessThan(1e-11);
        }
      }),
      { numRuns: 150, seed: 1 },
    );
  });

  test("ask for few values where links are rare", () => {
    const nodes = () => nodeSet(Float64Array.from({ length: 5000 }, (_, node) => 1 / (1 + node)));
    const f = vi.fn((mass) => kernel(0.01 * mass));
    expect(seriesTotal(pairSet(nodes(), nodes()), f, exponent)).toBeGreaterThan(0);
    expect(f.mock.calls.length).toBeLessThan(15);
  });
});

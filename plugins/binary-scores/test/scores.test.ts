import { kernelEnsemble, pairEnsemble, randomStream } from "@regrain/core";
import { expect, test } from "vitest";
import { binaryScores } from "../src/binary-scores.js";
import { probabilityScores } from "../src/probability-scores.js";
import { structureScores } from "../src/structure-scores.js";
import { weightScores } from "../src/weight-scores.js";
import { closeTo, network } from "./support.js";

function score(truth, ensemble, warnings = [], leftOut = undefined) {
  const input = { truth, ensemble, leftOut, random: randomStream(1), warn: (warning) => warnings.push(warning) };
  return Object.assign(
    {},
    ...[binaryScores, probabilityScores, weightScores, structureScores].map(
      (metric) => metric.evaluate(input, {}).scores,
    ),
  );
}

function entropy(...flows) {
  const total = flows.reduce((a, b) => a + b);
  return flows.reduce((sum, flow) => sum - (flow / total) * Math.log2(flow / total), 0);
}

// The path 0–1–2. The three pairs 01, 02 and 12 are numbered by i + j − 1.
const path = network(3, [
  [0, 1, 2],
  [1, 2, 4],
]);
const onPath = (p, w = [3, 1, 2]) =>
  pairEnsemble(path, { probability: (i, j) => p[i + j - 1], weight: (i, j) => w[i + j - 1] });

test("on a path of three nodes, every score is its definition worked out", () => {
  expect(score(path, onPath([0.8, 0.5, 0.4]))).toEqual(
    closeTo({
      TP: 1.2,
      FP: 0.5,
      TN: 0.5,
      FN: 0.8,
      TPR: 0.6,
      PPV: 1.2 / 1.7,
      TNR: 0.5,
      ACC: 1.7 / 3,
      F1: 2.4 / 3.7,
      RE_L: 0.15,
      ARE_k: (0.3 + 0.4 + 0.1) / 3,
      MRE_k: 0.4,
      ARE_s: (1 + 1 / 6 + 1 / 4) / 3,
      MRE_s: 1,
      Brier: (0.04 + 0.25 + 0.36) / 3,
      LogLoss: -Math.log(0.8 * 0.5 * 0.4) / 3,
      AUC: 0.5,
      AUC_se: 0,
      Jaccard_w: 4 / 8,
      RMSE_w: Math.sqrt(6 / 3),
      Pearson_w: 2 / Math.sqrt(8 * 2),
      CPC: 8 / 12,
      Cosine_w: 14 / Math.sqrt(20 * 14),
      // H((P + Q)/2) − (H(P) + H(Q))/2
      JSD_w: entropy(5, 1, 6) - (entropy(2, 4) + entropy(3, 1, 2)) / 2,
      SignedRE_L: -0.15,
      // Node 1 buys most from node 2, and is expected to buy most from node 0.
      TopSupplier: 2 / 3,
      TopSupplier_se: 0,
    }),
  );
});

test("an impossible link or non-link costs −ln 1e-15, and is reported", () => {
  const warnings = [];
  expect(score(path, onPath([0, 1, 1]), warnings).LogLoss).toBeCloseTo((-2 * Math.log(1e-15)) / 3, 12);
  expect(warnings).toEqual([
    { code: "impossible-links", message: expect.stringMatching(/^1 of the observed/) },
    { code: "impossible-absences", message: expect.stringMatching(/^1 of the unlinked/) },
  ]);
});

test("overconfidence raises the expected accuracy, and is punished by Brier and log-loss", () => {
  const [honest, bold] = [
    [2 / 3, 2 / 3, 2 / 3],
    [0.99, 0.99, 0.99],
  ].map((p) => score(path, onPath(p)));
  expect(bold.ACC).toBeGreaterThan(honest.ACC);
  expect(bold.Brier).toBeGreaterThan(honest.Brier);
  expect(bold.LogLoss).toBeGreaterThan(honest.LogLoss);
  expect(honest.AUC).toBe(0.5);
});

test("directed errors pool both directions and skip observed zeros", () => {
  const truth = network(
    3,
    [
      [0, 1, 1],
      [0, 2, 1],
    ],
    { directed: true },
  );
  // Every expected degree is 1; the observed ones that count are 2 out, and 1 and 1 in.
  expect(score(truth, pairEnsemble(truth, { probability: () => 0.5 }))).toMatchObject(
    closeTo({ ARE_k: 0.5 / 3, MRE_k: 0.5 }),
  );
});

test("an undirected loop is compared as its entry in W, and undefined scores are null", () => {
  const truth = network(
    2,
    [
      [0, 0, 1],
      [0, 1, 3],
      [1, 1, 2],
    ],
    { selfLoops: true },
  );
  // W holds 2, 3 and 4, and ⟨W⟩ holds 2, 2 and 2.
  const scores = score(truth, pairEnsemble(truth, { probability: () => 0.5, weight: (i, j) => (i === j ? 1 : 2) }));
  expect(scores).toMatchObject({
    ...closeTo({ Jaccard_w: 6 / 9, RMSE_w: Math.sqrt(5 / 3) }),
    TNR: null,
    AUC: null,
    Pearson_w: null,
  });
});

test("on a huge network, the estimated AUC is within its stated error of the closed form", () => {
  // A perfect matching, half of it twice as heavy: pairs have mass 1, 2 or 4, and links only 1 or 4.
  const size = 40_000;
  const truth = network(
    size,
    Array.from({ length: size / 2 }, (_, link) => [2 * link, 2 * link + 1, 1 + (link % 2)]),
  );
  const { AUC, AUC_se } = score(
    truth,
    kernelEnsemble(truth, { probability: (mass) => mass * 1e-5, weight: (mass) => mass }),
  );
  // Unlinked pairs of mass 1, 2 and 4 are beaten by ¾, ½ and ¼ of the links, and those of mass 1 and 4 are equally many.
  expect(Math.abs(AUC - 0.5)).toBeLessThan(4 * AUC_se);
  expect(AUC_se / Math.sqrt(1 / 32 / 250_000)).toBeCloseTo(1, 1);
});

test("probabilities that differ only by rounding tie in the AUC", () => {
  expect(score(path, onPath([0.1 * 3, 0.3, 0.1 + 0.2])).AUC).toBe(0.5);
});

test("pairs that are left out count neither as pairs nor as unlinked pairs", () => {
  // A fourth node whose three pairs are all left out leaves the path as it was.
  const [p, w] = [
    [0.8, 0.5, 0.4],
    [3, 1, 2],
  ];
  const totals = Float64Array.of(2, 6, 4, 0);
  const truth = { ...path, size: 4, strength: { out: totals, in: totals } };
  const of = (values) => (i, j) => (j === 3 ? 0 : values[i + j - 1]);
  const leftOut = { source: Int32Array.of(0, 1, 2), target: Int32Array.of(3, 3, 3) };
  const found = score(truth, pairEnsemble(truth, { probability: of(p), weight: of(w) }), [], leftOut);
  expect(found).toEqual(closeTo(score(path, onPath(p, w))));
});

test("a model that ties the suppliers gets the share of them that is right, and a loop is no supplier", () => {
  const rows = [
    [0, 3, 5],
    [1, 3, 1],
    [2, 3, 1],
    [3, 3, 9],
  ];
  const truth = network(4, rows, { directed: true, selfLoops: true });
  const tied = pairEnsemble(truth, { probability: () => 0.5, weight: (i, j) => (i === j ? 7 : 1) });
  expect(score(truth, tied).TopSupplier).toBeCloseTo(1 / 3, 12);
});

test("on a huge network, TopSupplier is within its stated error of the closed form", () => {
  // Gravity names the hub 0 for all. It supplies the even nodes, and node 1 the odd ones.
  const size = 20_002;
  const rows = Array.from({ length: size - 2 }, (_, at) => [at % 2, at + 2, 2 - (at % 2)]);
  const truth = network(size, rows, { directed: true });
  const ensemble = kernelEnsemble(truth, { probability: () => 0.5, weight: (mass) => mass });
  const { TopSupplier, TopSupplier_se } = structureScores.evaluate({ truth, ensemble, random: randomStream(1) }).scores;
  expect(Math.abs(TopSupplier - 0.5)).toBeLessThan(4 * TopSupplier_se);
  expect(TopSupplier_se).toBeCloseTo(0.5 / Math.sqrt(200), 2);
});

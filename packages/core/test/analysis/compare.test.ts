import { expect, test } from "vitest";
import { benchmark, compareAnalyses, unwrap } from "../../src/index.js";
import { ids, matrices, registry, rising, savedModel, sum } from "./support.js";

const [truth] = matrices(savedModel(), 99, 1);
const rows = truth.flatMap((row, source) => row.map((weight, target) => [source, target, weight]));
const edges = {
  ids,
  source: Int32Array.from(rows, (row) => row[0]),
  target: Int32Array.from(rows, (row) => row[1]),
  weight: Float64Array.from(rows, (row) => row[2]),
};
const run = unwrap(
  await benchmark({
    registry,
    datasets: [{ edges }],
    directed: true,
    aggregations: ["letter"],
    models: ["poisson:calibrate=fine"],
    seed: 5,
  }),
);

test("the scores are those of the samples against the truth, beside a size that knows the answer", async () => {
  const { scores } = unwrap(
    await compareAnalyses({ registry, run, analyses: ["sales", "sales:reverse=true"], samples: 21 }),
  );
  const samples = matrices({ ...run.cells[0].model, split: null }, 5, 21).map((matrix) => matrix.map(sum));
  const actual = truth.map(sum);
  const byNode = ids.map((_, node) => rising(samples.map((sample) => sample[node])));
  const covered = byNode.filter((values, node) => values[1] <= actual[node] && actual[node] <= values[19]);
  const means = byNode.map((values) => sum(values) / 21);
  const [rank, trueRank] = [means, actual].map((values) => values.map((value) => rising(values).indexOf(value)));
  expect(scores[0]).toMatchObject({
    analysis: "sales",
    model: "poisson:calibrate=fine",
    coverage: covered.length / 14,
    totalError: expect.closeTo(sum(means) / sum(actual) - 1, 12),
    rankCorrelation: expect.closeTo(
      1 - (6 * sum(rank.map((one, node) => (one - trueRank[node]) ** 2))) / (14 ** 3 - 14),
      12,
    ),
    topTenOverlap: rank.filter((one, node) => one >= 4 && trueRank[node] >= 4).length / 10,
    bySize: { strength: "out", rankCorrelation: 1, topTenOverlap: 1 },
  });
  expect(scores[1].bySize.strength).toBe("in");
});

test("an analysis without an answer spoils its own cells, and a faulty call ends the comparison", async () => {
  const { scores, failures } = unwrap(
    await compareAnalyses({ registry, run, analyses: ["stuck", "sales"], samples: 2 }),
  );
  expect([scores.length, failures]).toMatchObject([1, [{ analysis: "stuck", code: "no-convergence" }]]);
  expect(await compareAnalyses({ registry, run, analyses: ["nothing"] })).toMatchObject({
    left: { code: "unknown-analysis" },
  });
});

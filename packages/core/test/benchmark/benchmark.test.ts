import { expect, test } from "vitest";
import { benchmark, inlineExecutor, unwrap } from "../../src/index.js";
import { edgeTable, failureOf, registryOf } from "../fixtures.js";

const linkShare = {
  name: "share",
  description: "",
  scores: { share: { description: "", better: "higher" } },
  evaluate: ({ truth, ensemble }) => ({ scores: { share: ensemble.expectedLinks() / truth.weight.length } }),
};
const linkCount = {
  name: "count",
  description: "",
  evaluate: () => ({}),
  statistic: (layer) => (links) => ({ n: new Float64Array(layer.size).fill(links.weight.length) }),
};
const registry = registryOf({ metrics: [linkShare, linkCount] });

// A ring of six nodes of strength 2, in three groups; every coarse pair but b's own loop is linked.
const RING = ["ax1 ax2 1", "ax2 by1 1", "by1 cx1 1", "cx1 cy1 1", "cy1 bz1 1", "bz1 ax1 1"];
const SPARSE = ["ax1 ax2 1", "ax2 by1 1", "by1 bz1 1", "cx1 cy1 2", "bz1 ax1 1"];
const input = {
  registry,
  datasets: [
    { split: "ring", edges: edgeTable(RING) },
    { split: "sparse", edges: edgeTable(SPARSE) },
  ],
  aggregations: ["first1"],
  models: ["poisson"],
  baseline: "poisson:calibrate=fine",
};
// Four of six coarse pairs of mass 16 are linked in both, so e^(−16δ) = ⅓; a fine pair has mass 4.
const p = 1 - 3 ** -0.25;

test("each cell has its layers' statistics, and scores on both layers", async () => {
  const { results } = unwrap(await benchmark(input)).summary;
  expect(results.map(({ split, model }) => `${split} ${model}`)).toEqual([
    "ring poisson",
    "ring poisson:calibrate=fine",
    "sparse poisson",
    "sparse poisson:calibrate=fine",
  ]);
  expect(results[0]).toMatchObject({
    target: null,
    nodes: 6,
    links: 6,
    density: 0.4,
    coarseNodes: 3,
    coarseLinks: 4,
    totalStrength: 12,
  });
  expect(results[0].metrics.share).toBeCloseTo((15 * p) / 6, 10);
  expect(results[0].coarseMetrics.share).toBeCloseTo(1, 10);
  expect(results[1]).toMatchObject({ given: ["strengths", "links"], coarseMetrics: null, interval: null });
});

test("Δ is the signed gain in percent of the baseline, with wins counted over the splits", async () => {
  const [comparison] = unwrap(await benchmark(input)).summary.comparisons;
  const deltas = [6, 5].map((links) => 100 * ((15 * p) / links - 1));
  expect(comparison).toMatchObject({ model: "poisson", metric: "share", wins: 0, losses: 2 });
  expect(comparison.improvements[1].value).toBeCloseTo(deltas[1], 8);
  expect(comparison.meanImprovement).toBeCloseTo((deltas[0] + deltas[1]) / 2, 8);
});

test("a target is scored as a layer of its own, with loops", async () => {
  const [result] = unwrap(await benchmark({ ...input, targets: ["first2"] })).summary.results;
  expect(result).toMatchObject({ target: "first2", nodes: 5, links: 6, coarseLinks: 4 });
  // One node of strength 4 and four of strength 2.
  expect(result.expectedLinks).toBeCloseTo(1 - 1 / 3 + 4 * (1 - 3 ** -0.5) + 10 * p, 10);
});

test("in a sweep, cells that cannot be fitted are listed with their reason while the others go on", async () => {
  const sweep = { ...input, aggregations: ["first0", "first1", "first2"], targets: ["first1"], baseline: undefined };
  const { summary } = unwrap(await benchmark(sweep));
  expect(summary.results.map(({ aggregation }) => aggregation)).toEqual(["first1", "first1"]);
  expect(summary.failures.map(({ code }) => code)).toEqual([
    "complete-layer",
    "not-nested",
    "complete-layer",
    "not-nested",
  ]);
  expect(summary.warnings.find(({ code }) => code === "complete-layer").message).toMatch(
    /^\[split ring, first0; split sparse, first0\]/,
  );
});

test("with a single layer, a model that cannot be fitted is an error", async () => {
  const single = await benchmark({ ...input, datasets: input.datasets.slice(0, 1), aggregations: ["first0"] });
  expect(failureOf(single).code).toBe("complete-layer");
});

test("a model that ignores the coarse layer is fitted once for all aggregations", async () => {
  const jobs = [];
  const executor = {
    run(batch) {
      jobs.push(...batch.jobs);
      return inlineExecutor(registry).run(batch);
    },
  };
  const { results } = unwrap(await benchmark({ ...input, aggregations: ["first1", "first2"], executor })).summary;
  expect([results.length, jobs.length]).toEqual([8, 6]);
});

test("Monte Carlo finds the binomial mean and its standard error, whatever else is in the sweep", async () => {
  const samples = 4003;
  const { cells } = unwrap(await benchmark({ ...input, metrics: ["count"], samples }));
  const { n, expected_n, expected_n_se } = cells[2].profiles;
  const standardError = Math.sqrt((15 * p * (1 - p)) / samples);
  expect(n[0]).toBe(5);
  expect(Math.abs(expected_n[0] - 15 * p)).toBeLessThan(4 * standardError);
  expect(Math.abs(expected_n_se[0] / standardError - 1)).toBeLessThan(0.05);

  const alone = { ...input, datasets: input.datasets.slice(1), baseline: undefined, metrics: ["count"], samples };
  expect(unwrap(await benchmark(alone)).cells[0].profiles).toEqual(cells[2].profiles);
  expect(unwrap(await benchmark({ ...alone, seed: 1 })).cells[0].profiles.expected_n).not.toEqual(expected_n);
});

test("a metric that crashes ends the run, and is named", async () => {
  const broken = registryOf({ metrics: [{ ...linkShare, evaluate: () => null.length }] });
  expect(failureOf(await benchmark({ ...input, registry: broken })).message).toContain(
    'Metric "share" of plugin "test"',
  );
});

test("all models get the same random stream in a metric, and tiny scores in weight units still compare", async () => {
  const scores = {
    drawn: { description: "", better: "higher" },
    tiny: { description: "", better: "higher", inWeightUnits: true },
  };
  const evaluate = ({ random, ensemble }) => ({ scores: { drawn: random(), tiny: 1e-15 * ensemble.expectedLinks() } });
  const run = await benchmark({
    ...input,
    registry: registryOf({ metrics: [{ name: "m", description: "", scores, evaluate }] }),
  });
  expect(unwrap(run).summary.comparisons).toMatchObject([
    { metric: "drawn", wins: 0, losses: 0 },
    { metric: "tiny", losses: 2 },
  ]);
});

test("an async metric is refused, since its scores would be lost", async () => {
  const late = registryOf({ metrics: [{ ...linkShare, evaluate: async () => ({ scores: { share: 1 } }) }] });
  expect(failureOf(await benchmark({ ...input, registry: late })).message).toContain("must not be async");
});

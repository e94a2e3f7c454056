import { expect, test } from "vitest";
import { benchmark, createRegistry, definePlugin, kernelModel, runBenchmark, unwrap } from "../../src/index.js";
import { edgeTable, failureOf } from "../fixtures.js";

const sums = {
  name: "sums",
  description: "",
  scores: { found: { description: "", better: "higher" }, flow: { description: "" } },
  evaluate: ({ truth, ensemble }) => ({
    scores: {
      found: truth.source.reduce((sum, source, link) => sum + ensemble.probability(source, truth.target[link]), 0),
      flow: ensemble.total((pair) => pair.weight),
    },
  }),
};
const drawn = {
  name: "drawn",
  description: "",
  evaluate: () => ({}),
  statistic: (layer) => (links) => ({ n: new Float64Array(layer.size).fill(links.weight.length) }),
};
const poisson = kernelModel({ name: "poisson", description: "", probability: (t) => -Math.expm1(-t) });
const edges = [
  ["a", "b", 1],
  ["b", "c", 2],
  ["c", "d", 3],
  ["d", "idle", 0],
];
const row = (source, target, probability = 1, expected_weight = 1) => ({
  source,
  target,
  probability,
  expected_weight,
});
const score = (mine, more = {}) => runBenchmark({ edges, models: [], metrics: [sums], predictions: { mine }, ...more });

test("listed pairs are scored as given, in either direction if undirected, and all others as 0", async () => {
  const { results, warnings } = await score([row("b", "a", 0.5, 4), row("a", "d", 0.25, 1), row("a", "c", 0, 0)]);
  expect(results).toMatchObject([{ model: "mine", given: [], expectedLinks: 0.75, metrics: { found: 0.5, flow: 5 } }]);
  expect(warnings).toEqual([]);
  expect((await score([row("b", "a")], { directed: true })).results[0].metrics.found).toBe(0);
});

test("they can be the baseline, and are sampled like a model", async () => {
  const more = { models: [poisson], baseline: "mine", metrics: [sums, drawn], samples: 5 };
  const { results, comparisons } = await score([row("a", "b"), row("b", "c"), row("c", "d")], more);
  expect(comparisons).toMatchObject([{ model: "poisson", baseline: "mine", wins: 0, losses: 1 }]);
  expect(results[1].profiles[0]).toMatchObject({ expected_n: 3, expected_n_se: 0 });
});

test("each split has its own rows, and one without any is a failure", async () => {
  const years = [1, 2, 3].flatMap((year) => [{ source: "a", target: "b", value: 1, year }]);
  const mine = [
    { ...row("a", "b", 0.75), year: 2 },
    { ...row("a", "b", 0.25), year: 1 },
  ];
  const { results, failures } = await score(mine, { edges: years, split: "year" });
  expect(results.map(({ split, metrics }) => [split, metrics.found])).toEqual([
    ["1", 0.25],
    ["2", 0.75],
  ]);
  expect(failures).toMatchObject([{ split: "3", model: "mine", code: "missing-split" }]);
});

test("pairs that the network cannot have are left out with a warning", async () => {
  const { results, warnings } = await score([row("a", "b"), row("a", "idle"), row("c", "c")]);
  expect(results[0].expectedLinks).toBe(1);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/"a" → "idle", where a node has no flow/),
    expect.stringMatching(/"c" → "c", within one node/),
  ]);
});

test.each([
  [[row("A", "b")], /lacks: "A" \("A" and "a" differ only in case\)/],
  [[row("a", "b"), row("a", "b")], /"a" → "b" twice\. List each pair once/],
  [[row("a", "b"), row("b", "a")], /"b" → "a" twice.*`directed`/],
  [[row("a", "b", 1.5)], /predictions.mine\[0\]: probability must be a number from 0 up to 1/],
  [[row("a", "b", 1, -1)], /must be a number from 0; found -1/],
  [[row("a", "b", 0, 1)], /an expected weight, but the probability 0/],
  [[], /no pair of the network a probability above 0/],
])("a faulty table is refused: %j", async (rows, message) => {
  await expect(score(rows)).rejects.toThrow(message);
});

test("a name that a model has, or a registry without the plugin, is refused", async () => {
  const options = { predictions: { poisson: [row("a", "b")] }, models: [poisson] };
  await expect(score([], options)).rejects.toThrow(/names both a model and predictions/);
  const registry = unwrap(
    createRegistry([definePlugin({ name: "p", version: "1.0.0", coreApi: 2, description: "", metrics: [sums] })]),
  );
  const table = edgeTable(["a b 1"]);
  const datasets = [{ edges: table, predictions: { mine: { ...table, probability: Float64Array.of(1) } } }];
  expect(failureOf(await benchmark({ registry, datasets, aggregations: [], models: [] })).message).toContain(
    "predictionsPlugin",
  );
});

test("without an aggregation, a model gets the link count if it can do with that, and is refused if not", async () => {
  const { results } = await runBenchmark({ edges, metrics: [sums], models: [poisson] });
  expect(results).toMatchObject([{ aggregation: "none", given: ["strengths", "links"], coarseMetrics: null }]);
  expect(results[0].expectedLinks).toBeCloseTo(3, 8);
  await expect(runBenchmark({ edges, metrics: [sums], models: [poisson, "poisson:coarse"] })).rejects.toThrow(
    /at least one aggregation for "poisson:coarse".*`aggregations: /,
  );
});

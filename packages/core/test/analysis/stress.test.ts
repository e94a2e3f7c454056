import { expect, test } from "vitest";
import { buildNetwork, createRegistry, stress, unwrap } from "../../src/index.js";
import { ids, matrices, pluginOf, registry, rising, sales, savedModel, sum } from "./support.js";

const model = savedModel();
const run = async (more) =>
  unwrap(await stress({ registry, network: model, analyses: ["sales"], samples: 21, seed: 3, ...more }));
const edges = {
  ids: ["a", "b"],
  source: Int32Array.of(0, 0),
  target: Int32Array.of(1, 0),
  weight: Float64Array.of(3, 1),
};

test("means, bands and chances are those of the seed's own samples", async () => {
  const { results, nodes, warnings } = await run({});
  const samples = matrices(model, 3, 21).map((matrix) => matrix.map(sum));
  for (const node of ids.keys()) {
    const values = rising(samples.map((sample) => sample[node]));
    const inTop = samples.filter((sample) => sample[node] >= rising(sample)[4]).length;
    const found = (["mean", "lower", "upper", "topTen"] as const).map((key) => results[0][key][node]);
    expect(found).toEqual(
      [sum(values) / 21, values[1], values[19], inTop / 21].map((value) => expect.closeTo(value, 10)),
    );
  }
  expect([nodes.names[0], nodes.groups[0], warnings]).toEqual(["The firm10", "firm1", []]);
});

test("a shock gives the total of each sample, and its band", async () => {
  const { total } = (await run({ shock: new Map([["firm23", 0.5]]) })).results[0];
  const expected = matrices(model, 3, 21).map((matrix) => sum(matrix[13]) / 2);
  expect([...total.values]).toEqual(expected.map((value) => expect.closeTo(value, 10)));
  expect(total.upper).toBeCloseTo(rising(expected)[19], 10);
});

test("flows can be turned round, and undirected ones run both ways so that strengths are kept", async () => {
  const means = async (directed, spec) => {
    const answer = await run({ network: buildNetwork(edges, { directed, selfLoops: true }), analyses: [spec] });
    return [...answer.results[0].mean, ...answer.warnings.map(({ code }) => code)];
  };
  expect(await means(true, "sales")).toEqual([4, 0]);
  expect(await means(true, "sales:reverse=true")).toEqual([1, 3]);
  expect(await means(false, "sales")).toEqual([5, 3, "undirected"]);
});

test("few samples, and nodes that the node table lacks, are warned of", async () => {
  const { warnings } = await run({ samples: 2, nodes: { ids: ids.slice(1), columns: {} } });
  expect(warnings.map(({ code }) => code)).toEqual(["unlisted-nodes", "few-samples"]);
});

test("the time is forecast before any work, and progress counts every scenario", async () => {
  const events = [];
  await run({
    fail: ["firm11", "firm10"],
    onForecast: () => events.push("forecast"),
    onProgress: (one) => events.push(one),
  });
  expect([events[0], events.at(-1)]).toEqual(["forecast", { stage: "Scenarios", done: 42, total: 42 }]);
});

test.each([
  [{ fail: ["frim12"] }, /no node "frim12". Did you mean "firm12" \(The firm12\)/],
  [{ shock: new Map([["firm12", 30]]) }, /"firm12" is 30. Give a share from 0 to 1/],
  [{ shock: new Map(), fail: ["firm12"] }, /not both/],
  [{ samples: 0 }, /from 1 up/],
  [{ analyses: ["stuck"] }, /^stuck, sample 1: It went round/],
  [{ analyses: ["short"] }, /Analysis "short" of plugin "test" failed: values\(\) must give one finite number/],
])("%o is refused", async (more, message) => {
  await expect(run(more)).rejects.toThrow(message);
});

test.each([
  [{ flows: undefined }, /what a flow stands for/],
  [{ columns: {} }, /by a function/],
  [{ options: { reverse: {} } }, /gives every analysis/],
])("the registry refuses an analysis with %o", (change, message) => {
  expect(() => unwrap(createRegistry([pluginOf({ analyses: [{ ...sales, ...change }] })]))).toThrow(message);
});

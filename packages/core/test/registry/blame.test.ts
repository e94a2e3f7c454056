import { expect, test } from "vitest";
import { codecs, fitModel, ok, openModel, pairEnsemble, randomStream, runBenchmark, unwrap } from "../../src/index.js";
import { failureOf, layerOf, pluginOf, poisson, registryOf } from "../fixtures.js";

const diskError = Object.assign(new Error("ENOSPC"), { syscall: "write" });
const layer = layerOf([...new Array(19).fill(1), 0], { directed: true });

function open(functions) {
  const ensemble = () => pairEnsemble(layer, functions);
  const registry = registryOf({ models: [{ name: "m", needs: [], fit: () => ok({ parameters: {} }), ensemble }] });
  return unwrap(openModel(unwrap(fitModel(registry, "m", layer, {})), registry));
}

test("a bad weight beyond the first nodes names the model, whoever asks for it", () => {
  const { ensemble } = open({ probability: () => 0.5, weight: (source) => (source === 15 ? Number.NaN : 1) });
  expect(() => ensemble.expectedStrengths()).toThrow(/^Model "m" of plugin "test".*weight NaN/);
  expect(() => ensemble.topPairs(400)).toThrow(/^Model "m" of plugin "test".*weight NaN/);
});

test("a link at a node of strength 0 is the model's fault, and not the sampler's", () => {
  const draw = unwrap(open({ probability: () => 1 }).sampler());
  expect(() => draw(randomStream(1), () => {})).toThrow(/^Model "m" of plugin "test".*Give p = 0 where/);
});

test("a system error is a plugin's if its own code meets it, and not if the sink does", () => {
  const crash = () => {
    throw diskError;
  };
  const registry = registryOf({ models: [{ ...poisson, name: "m", fit: crash }] });
  expect(failureOf(fitModel(registry, "m", layer, { links: 5 })).message).toMatch(/plugin "test" failed: ENOSPC/);
  const draw = unwrap(open({ probability: () => 1 }).sampler());
  expect(() => draw(randomStream(1), crash)).toThrow(expect.objectContaining({ syscall: "write" }));
});

test("a metric with a required option runs only when asked for", async () => {
  const metric = (name, options) => ({
    name,
    options,
    scores: { [name]: { description: "" } },
    evaluate: (_, { k = 1 }) => ({ scores: { [name]: k } }),
  });
  const metrics = [metric("plain"), metric("top", { k: { codec: codecs.integer(1) } })];
  const call = {
    edges: [1, 2, 3].map((node) => [0, node, 1]),
    plugins: [pluginOf({ metrics })],
    aggregations: [{ name: "one", partition: () => ok({ groups: 1, groupOf: new Int32Array(4), names: ["all"] }) }],
    models: [{ ...poisson, alsoNeeds: () => ["links"] }],
  };
  expect((await runBenchmark(call)).results[0].metrics).toEqual({ plain: 1 });
  expect((await runBenchmark({ ...call, metrics: ["top:5"] })).results[0].metrics).toEqual({ top: 5 });
});

import { codecs, fail, ok, partitionByLabel } from "@regrain/core";
import { expect, test } from "vitest";
import { assertConforms, checkPlugin } from "../src/index.js";
import { outcomeOf, pluginOf, poisson } from "./support.js";

const prefix = {
  name: "prefix",
  description: "",
  options: { length: { codec: codecs.integer(0), description: "How many characters" } },
  partition: ({ nodes }, { length }) => ok(partitionByLabel(nodes.ids.map((id) => `#${id.slice(0, length)}`))),
};
const plugin = pluginOf({ aggregators: [prefix] });

test("a contribution with a required option does not pass until a SPEC is given", async () => {
  await expect(assertConforms(plugin)).rejects.toThrow(/aggregator prefix: loads could not run.*`aggregators`/);
  expect(checkPlugin(plugin).conforms).toBe(false);
  expect(checkPlugin(plugin, { aggregators: ["prefix:2"] }).conforms).toBe(true);
});

test("a partition too trivial to show anything blocks the order check, unless that is waived", () => {
  const waive = [{ spec: "prefix", check: "order", reason: "One group is the point." }];
  const order = (options) =>
    checkPlugin(plugin, { aggregators: ["prefix:0"], ...options }).outcomes.find(({ check }) => check === "order");
  expect(order({}).status).toBe("blocked");
  expect(order({ waive })).toMatchObject({ status: "waived", message: "One group is the point." });
});

test("an aggregator that refuses the made-up nodes is checked on those that are given", async () => {
  const partition = ({ nodes: { columns } }) =>
    columns.river ? ok(partitionByLabel(columns.river)) : fail("no-river", "There is no river.");
  const rivers = pluginOf({ aggregators: [{ name: "river", description: "", partition }] });
  await expect(assertConforms(rivers)).rejects.toThrow(
    'The plugin "under-test" does not conform:\n- aggregator river: partition, conservation, order, repeats, ' +
      "inputs-kept could not run. On input 1 (60 nodes): it refused: There is no river.",
  );
  const inputs = [{ nodes: { ids: ["a", "b", "c"], columns: { river: ["Rhine", "Meuse", "Rhine"] } } }];
  await expect(assertConforms(rivers, { inputs })).resolves.toBeUndefined();
});

test("a model finds its sampler in a companion plugin, which is not itself checked", () => {
  const samplers = [{ name: "theirs", description: "", prepare: () => ok(() => {}) }];
  const models = [{ ...poisson, sampler: "theirs" }];
  expect(outcomeOf("sums", { models })).toMatchObject({
    status: "blocked",
    message: expect.stringContaining('no sampler "theirs"'),
  });
  const plugins = [pluginOf({ samplers }, "companion")];
  expect(outcomeOf("sums", { models }, { plugins }).status).toBe("passed");
  const { outcomes } = checkPlugin(plugin, { aggregators: ["prefix:2"], plugins });
  expect(outcomes.map(({ spec }) => spec)).not.toContain("theirs");
});

test.each([
  [{ ...plugin, coreApi: 99 }, /loads failed.*needs core API 99/],
  [pluginOf({}), /contributes nothing/],
  [undefined, /definePlugin/],
])("a plugin that does not load, or holds nothing, is rejected (%#)", async (faulty, message) => {
  await expect(assertConforms(faulty)).rejects.toThrow(message);
});

test("a crash is reported with its message", async () => {
  const crashing = pluginOf({ calibrators: [{ name: "crash", description: "", solve: () => JSON.parse("{") }] });
  await expect(assertConforms(crashing)).rejects.toThrow(/calibrator crash: roots.* failed\..*SyntaxError/);
});

test("a misspelt option is refused, and not ignored", async () => {
  await expect(assertConforms(plugin, { aggregator: ["prefix:2"] })).rejects.toThrow(/no option "aggregator"/);
});

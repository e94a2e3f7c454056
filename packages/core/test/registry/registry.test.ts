import { ContainerModule } from "inversify";
import * as t from "io-ts";
import { expect, test } from "vitest";
import { codecs, createRegistry, unwrap } from "../../src/index.js";
import { failureOf, pluginOf, poisson, registryOf } from "../fixtures.js";

const options = {
  size: { codec: codecs.integer(1), description: "How big." },
  label: { codec: t.string, default: "x", description: "" },
  fast: { codec: t.boolean, default: false, description: "" },
};
const registry = registryOf({ aggregators: [{ name: "box", description: "", options, partition() {} }] });

test.each([
  ["box:3", { size: 3, label: "x", fast: false }],
  ["box:size=1e3,fast=true", { size: 1000, label: "x", fast: true }],
  ["box:2, label=01", { size: 2, label: "01", fast: false }],
])("the SPEC %s is decoded, with its defaults", (spec, expected) => {
  expect(unwrap(registry.resolve("aggregator", spec)).options).toEqual(expected);
});

test.each([
  ["box", /box:size=.*How big/],
  ["box:0", /size must be a whole number from 1, not "0"/],
  ["box:2,size=3", /set twice/],
  ["box:2,3", /name:key=value/],
  ["box:2,colour=red", /no option "colour".*size, label, fast/],
  ["first1:2", /takes no options/],
  ["ball", /no aggregator "ball".*first0, first1, first2, box/],
])("the SPEC %s is refused with the cure", (spec, message) => {
  expect(failureOf(registry.resolve("aggregator", spec)).message).toMatch(message);
});

test("a hand-written ContainerModule registers through the shared symbol", () => {
  const module = new ContainerModule(({ bind }) => void bind(Symbol.for("regrain.Model")).toConstantValue(poisson));
  const own = unwrap(createRegistry([{ name: "own", version: "2.0.0", coreApi: 1, description: "", module }]));
  expect(own.list("model").map(({ contribution, plugin }) => [contribution.name, plugin.name])).toEqual([
    ["poisson", "own"],
  ]);
});

test.each([
  ["duplicate-name", [pluginOf({ models: [poisson] }, "first"), pluginOf({ models: [poisson] }, "faulty")]],
  ["incompatible-plugin", [pluginOf({ coreApi: 3 }, "faulty")]],
  ["bad-plugin", [pluginOf({ models: [{ ...poisson, fit: undefined }] }, "faulty")]],
  ["bad-plugin", [pluginOf({ models: [{ ...poisson, needs: ["truth"] }] }, "faulty")]],
  ["plugin-fault", [pluginOf({ model: [poisson] }, "faulty")]],
  ["bad-plugin", [{ name: "faulty" }]],
])("%s names the plugin", (code, plugins) => {
  expect(failureOf(createRegistry(plugins))).toEqual({ code, message: expect.stringContaining('"faulty"') });
});

test("a plugin keeps a name that a plugin for a later core API has too, but not the other way round", () => {
  const sampler = { name: "twin", description: "", prepare: () => undefined };
  const [older, newer] = [1, 2].map((coreApi) => pluginOf({ coreApi, samplers: [sampler] }, `for ${coreApi}`));
  expect(unwrap(unwrap(createRegistry([newer, older])).resolve("sampler", "twin")).plugin.name).toBe("for 1");
  expect(createRegistry([older, newer]).left.code).toBe("duplicate-name");
});

test("the built core makes its modules with the installed inversify, not a copy", async () => {
  const built = await import("@regrain/core");
  const { module } = built.definePlugin({ name: "plain", version: "1.0.0", coreApi: 1, description: "" });
  expect(module).toBeInstanceOf(ContainerModule);
});

import { ok } from "@regrain/core";
import { expect, test } from "vitest";
import { checkPlugin } from "../src/index.js";
import { pluginOf } from "./support.js";

let calls = 0;

function outcomes(values, more = {}, options = {}) {
  const analysis = {
    name: "subject",
    description: "",
    flows: "the source pays the target",
    measure: "stock",
    columns: () => ({ stock: { description: "" } }),
    prepare: ({ columns }) => ok({ values: (nodes) => values(nodes, columns.numbers.stock), ...more }),
  };
  return checkPlugin(pluginOf({ analyses: [analysis] }), options).outcomes;
}

const stockOf = (nodes, stock) => Float64Array.from(nodes, (node: number) => stock[node]);

test("a sound analysis passes every check", () => {
  const found = outcomes(stockOf, { shock: (shock) => ({ losses: shock, total: 1 }) });
  expect(found.map(({ check, status }) => `${check} ${status}`)).toEqual(
    ["loads", "outputs", "alone", "order", "repeats", "inputs-kept"].map((check) => `${check} passed`),
  );
});

test.each([
  ["outputs", "gives NaN", (nodes) => Float64Array.from(nodes, () => Number.NaN), {}],
  ["outputs", "gives a shock no total", stockOf, { shock: (shock) => ({ losses: shock }) }],
  ["alone", "scales by the nodes asked for", (nodes) => Float64Array.from(nodes, () => 1 / nodes.length), {}],
  ["order", "uses a node's number", (nodes) => Float64Array.from(nodes), {}],
  ["repeats", "keeps state", (nodes) => Float64Array.from(nodes, () => calls++), {}],
  ["inputs-kept", "sorts a column", (nodes, stock) => stockOf(nodes, stock.sort()), {}],
])("%s fails one that %s", (check, _, values, more) => {
  expect(outcomes(values, more).find((outcome) => outcome.check === check)?.status).toBe("failed");
});

test("the author's own columns take the place of the made-up ones", () => {
  const seen = new Set();
  const note = (nodes, stock) => stockOf(nodes, stock).map((value) => seen.add(value).size);
  outcomes(note, {}, { columns: ({ ids }) => ({ stock: ids.map(() => 7) }) });
  expect([...seen]).toEqual([7]);
});

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { readEdges } from "@regrain/io";
import { expect, test } from "vitest";
import { benchmark, coarsen, load, reconstruct, stress } from "../src/index.js";
import { at, file, flows, RING, RING_P, refusal } from "./support.js";

const { nodes, coarse, edges } = RING;
const FILES = { nodes: file("nodes.csv", nodes), coarse: file("coarse.csv", coarse) };

test.each([
  ["rows", { nodes, coarse }],
  ["files", FILES],
])("a model from %s answers by id, also once it is saved and loaded", async (_, data) => {
  const fitted = await reconstruct({ ...data, model: "wmsm" });
  await fitted.save(at("model.json"));
  for (const model of [fitted, await load(at("model.json")), await load(JSON.parse(JSON.stringify(fitted)))]) {
    expect(model.pair("a1", "c2").probability).toBeCloseTo(RING_P, 10);
    expect(model.result.expectedLinks).toBeCloseTo(15 * RING_P, 9);
    expect(model.sample(3)).toEqual(fitted.sample(3));
    const { pairs } = await model.query({ partnersOf: ["b1"], top: 2, samples: 0 });
    expect(pairs).toMatchObject(new Array(2).fill({ source: "b1", probability: expect.closeTo(RING_P, 10) }));
  }
});

test("the default model's samples keep each node's total", async () => {
  const sample = (await reconstruct({ nodes, coarse })).sample();
  for (const { id } of nodes) {
    const own = sample.filter(({ source, target }) => source === id || target === id);
    expect(own.reduce((sum, { value }) => sum + value, 0)).toBeCloseTo(2, 2);
  }
});

test("a split gives a model for each of its values", async () => {
  const yearly = [1, 2].flatMap((year) => nodes.map((node) => ({ ...node, year, strength: year })));
  const models = await reconstruct({ nodes: yearly, split: "year", links: 5, model: "wmsm" });
  expect([...models].map(([year, { result }]) => [year, result.totalStrength])).toEqual([
    ["1", 6],
    ["2", 12],
  ]);
});

test("DebtRank on a known network is the lender's loss, by id", async () => {
  // 10 has lent 3 to 20, which is 30% of its equity, and 10 is half of the system.
  const banks = [10, 20].map((id) => ({ id, equity: 10, size: 1 }));
  const call = { edges: [[10, 20, 3]], nodes: banks, analyses: ["debtrank"] };
  const { results } = await stress(call);
  expect(results[0].nodes).toMatchObject([
    { id: "20", mean: expect.closeTo(0.15, 12) },
    { id: "10", mean: 0 },
  ]);
  const shocked = await stress({ ...call, shock: [{ id: 20, shock: 0.5 }] });
  expect(shocked.results[0].nodes.find(({ id }) => id === "10").mean).toBeCloseTo(0.15, 12);
});

test("later work in a model's folder leaves the model there", async () => {
  const out = at("result");
  const model = await reconstruct({ ...FILES, out });
  const banks = nodes.map(({ id }) => ({ id, equity: 5, size: 1 }));
  await model.stress({ nodes: banks, analyses: ["debtrank"], samples: 20, out });
  expect(readdirSync(out)).toEqual(expect.arrayContaining(["model.json", "links.csv", "impact.csv", "report.html"]));
});

test("a Parquet data set is one table, whose splits are the samples", async () => {
  const model = await reconstruct({ nodes, coarse });
  await model.writeSamples({ out: at("set"), samples: 3, format: "parquet-dataset" });
  const { splits } = (await readEdges(at("set", "samples"), { split: "sample", directed: true })).right;
  expect(splits.map(({ split }) => split)).toEqual(["1", "2", "3"]);
  for (const { split, table } of splits) {
    const { ids, source, target, weight } = table;
    const rows = Array.from(weight, (value, row) => ({ source: ids[source[row]], target: ids[target[row]], value }));
    expect(rows).toEqual(model.sample(Number(split)));
  }
});

test("a benchmark takes rows, a file or a config file", async () => {
  file("edges.csv", edges);
  writeFileSync(at("study.yaml"), "edges: edges.csv\naggregations: [prefix:1]\nmodels: [wmsm]\nout: study\n");
  const call = { aggregations: ["prefix:1"], models: ["wmsm"] };
  for (const what of [{ ...call, edges }, { ...call, edges: at("edges.csv") }, at("study.yaml")]) {
    expect((await benchmark(what)).results[0].metrics.TPR).toBeCloseTo(RING_P, 10);
  }
  expect(JSON.parse(readFileSync(at("study", "summary.json"), "utf8")).results).toHaveLength(1);
});

test("coarsen gives the rows that reconstruct takes", async () => {
  expect(await coarsen({ edges, aggregation: "prefix:1" })).toEqual({ nodes, coarse, warnings: [] });
});

const own = { name: "own", description: "", scores: {}, evaluate: () => ({ scores: {} }) };

test.each([
  [() => reconstruct({ nodes, coarse, direct: true }), "unknown-option", /"direct".*directed/],
  [() => reconstruct({ ...FILES, sheet: "x" }), "unknown-option", /"sheet" inside the option `read`/],
  [() => reconstruct({ ...FILES, read: { sheets: "x" } }), "unknown-option", /"sheets"/],
  [() => reconstruct({ nodes, coarse, samples: 2 }), "bad-call", /`samples` needs `out`/],
  [() => reconstruct({ nodes, coarse: readEdges(FILES.coarse) }), "bad-input", /coarse is a promise/],
  [() => reconstruct({ nodes, coarse: flows("a b -1") }), "bad-input", /coarse\[0\]: value/],
  [() => reconstruct("nodes.csv"), "bad-call", /reconstruct\(\)/],
  [() => benchmark({ edges, models: ["ras"], metrics: [own], workers: 2 }), "bad-call", /Leave out `workers`/],
  [() => stress({ edges, analyses: ["debtrank"], shock: { a1: 1 } }), "bad-input", /shock: .* an array of rows/],
  [() => load({ spec: "wmsm" }), "bad-model", /given/],
])("misuse is refused: case %#", async (call, code, message) => {
  await expect(call()).rejects.toEqual(refusal(code, message));
});

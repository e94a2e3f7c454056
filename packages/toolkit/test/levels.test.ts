import { createRegistry, openModel, query, runBenchmark, runReconstruction, stress, unwrap } from "@regrain/core";
import { readEdges, readModel, readNodes, writeModel } from "@regrain/io";
import { expect, test } from "vitest";
import { BUILT_IN_PLUGINS as plugins } from "../src/built-in.js";
import { at, file, RING, RING_P, refusal } from "./support.js";

const registry = unwrap(createRegistry(plugins));
const throughJson = (value) => JSON.parse(JSON.stringify(value));
const STUDY = { plugins, aggregations: ["prefix:1"], models: ["wmsm"] };

test("runBenchmark takes a reader's result, its value or its table", async () => {
  const read = await readEdges(file("edges.csv", RING.edges));
  for (const edges of [read, read.right, read.right.splits[0].table]) {
    expect((await runBenchmark({ ...STUDY, edges })).results[0].metrics.TPR).toBeCloseTo(RING_P, 10);
  }
});

test("a reader's splits, warnings and failure all carry over", async () => {
  const years = file(
    "years.csv",
    [2001, 2002].flatMap((year) => RING.edges.map((row) => ({ ...row, year }))),
  );
  const split = await readEdges(years, { split: "year" });
  expect((await runBenchmark({ ...STUDY, edges: split })).results.map(({ split }) => split)).toEqual(["2001", "2002"]);
  const { warnings } = await runBenchmark({ ...STUDY, edges: await readEdges(years) });
  expect(warnings).toContainEqual({ code: "column-ignored", message: expect.stringContaining('`split: "year"`') });
  await expect(runBenchmark({ ...STUDY, edges: await readEdges(at("absent.csv")) })).rejects.toThrow(/absent\.csv/);
  expect(() => runReconstruction({ plugins, model: "wmsm", nodes: RING.nodes, coarse: split })).toThrow(/one table/);
});

test("a table whose ends are no places in its ids is refused", async () => {
  const edges = { ids: ["a"], source: Int32Array.of(0), target: Int32Array.of(1), weight: Float64Array.of(1) };
  await expect(runBenchmark({ ...STUDY, edges })).rejects.toEqual(refusal("bad-input", /places in ids/));
});

test("runReconstruction takes tables, and gives a model to save and to query", async () => {
  const [nodes, coarse] = [await readNodes(file("n.csv", RING.nodes)), await readEdges(file("c.csv", RING.coarse))];
  const fitted = runReconstruction({ plugins, model: "wmsm", nodes, coarse });
  unwrap(writeModel(at("model.json"), fitted.model));
  const model = unwrap(await readModel(at("model.json")));
  const { pairs } = unwrap(await query({ registry: fitted.registry, model, pairs: [["a1", "b2"]], samples: 0 }));
  expect(pairs[0].probability).toBeCloseTo(RING_P, 10);
});

// Its unknown degrees and its link of unknown size are NaN, which JSON lacks.
const { model: rich } = runReconstruction({
  plugins,
  model: "balanced",
  nodes: RING.nodes.map((node, row) => ({ ...node, lat: row, lon: row ** 2, ...(row === 0 && { degree: 2 }) })),
  coarse: RING.coarse,
  known: [["a1", "b1", null]],
});

test("a model that went through JSON is the same model to every function", async () => {
  const nodes = { ids: rich.ids, columns: { equity: rich.ids.map(() => "5"), size: rich.ids.map(() => "1") } };
  const answers = async (model) => {
    unwrap(writeModel(at("again.json"), model));
    return [
      unwrap(openModel(model, registry)).ensemble.topPairs(15),
      unwrap(await query({ registry, model, partnersOf: ["a1"], samples: 3 })),
      unwrap(await stress({ registry, network: model, nodes, analyses: ["debtrank"], samples: 3 })),
      unwrap(await readModel(at("again.json"))),
    ];
  };
  expect(await answers(throughJson(rich))).toEqual(await answers(rich));
});

function pathsIn(tree, path = []) {
  const inner =
    typeof tree === "object" && tree !== null ? Object.keys(tree).slice(0, Object.hasOwn(tree, 0) ? 1 : 99) : [];
  return [path, ...inner.flatMap((key) => pathsIn(tree[key], [...path, key]))];
}

function changed(path, value) {
  const holder = { model: throughJson(rich) };
  const steps = ["model", ...path];
  steps.slice(0, -1).reduce((inner, key) => inner[key], holder)[steps.at(-1)] = value;
  return holder.model;
}

test("no damage to a model makes openModel throw", () => {
  for (const path of pathsIn(throughJson(rich))) {
    for (const value of [undefined, null, "x", -1, [], {}]) {
      expect(() => openModel(changed(path, value), registry), `${path.join(".")} = ${value}`).not.toThrow();
    }
  }
});

test.each([
  ["given.layer.strength.out.2", "x", /strength\.out\[2\] must be a number from 0 up/],
  ["given.layer.strength.out", [1], /strength\.out must have 6 items; found 1/],
  ["given.partition.groupOf.0", 3, /groupOf\[0\] must be a whole number from 0 to 2/],
  ["fit", undefined, /fit must be/],
  ["ids", ["a"], /each of its 6 nodes/],
  ["format", "regrain-model", /readModel/],
])("damage to %s is named", (path, value, message) => {
  const { left } = openModel(changed(path.split("."), value), registry);
  expect(left).toEqual({ code: "bad-model", message: expect.stringMatching(message) });
});

import Graph from "graphology";
import { describe, expect, test } from "vitest";
import {
  fromGraphology,
  ok,
  partitionByLabel,
  reconstruct,
  runBenchmark,
  runReconstruction,
  sampleStream,
  toGraphology,
  unwrap,
} from "../src/index.js";
import { pluginOf, poisson, registryOf } from "./fixtures.js";

// A ring of four: every strength is 2, so matching its 4 links gives each of the 6 pairs p = 2/3.
const RING = [
  ["a1", "a2", 1],
  ["a2", "b1", 1],
  ["b1", "c1", 1],
  ["c1", "a1", 1],
];

const byLetter = {
  name: "letter",
  description: "",
  partition: ({ nodes }) => ok(partitionByLabel(nodes.ids.map((id) => id[0]))),
};

const recall = {
  name: "recall",
  description: "",
  scores: { recall: { description: "", better: "higher" } },
  evaluate: ({ truth, ensemble }) => ({
    scores: { recall: ensemble.probability(truth.source[0], truth.target[0]) },
    profiles: { s: truth.strength.out, odd: truth.strength.out.map((_, node) => (node % 2 ? 1 : Number.NaN)) },
  }),
};

const FINE = "poisson:calibrate=fine";
const plugins = [pluginOf({ models: [poisson] })];
const ring = { edges: RING, plugins, aggregations: [byLetter], models: [FINE], metrics: [recall] };
const error = (code, message) =>
  expect.objectContaining({ name: "RegrainError", code, message: expect.stringContaining(message) });

/** What an aggregator is handed. */
async function aggregatorInput(options) {
  const seen = [];
  const spy = { ...byLetter, partition: (input) => seen.push(input) && byLetter.partition(input) };
  await runBenchmark({ ...ring, aggregations: [spy], ...options });
  return seen[0];
}

describe("runBenchmark", () => {
  test("an inline aggregator and metric give the closed form, as plain JSON", async () => {
    const outcome = await runBenchmark(ring);
    const [result] = outcome.results;
    expect(result).toMatchObject({ aggregation: "letter", model: FINE, links: 4, coarseNodes: 3, coarseLinks: 4 });
    expect(result.parameters.delta).toBeCloseTo(Math.log(3) / 4, 10);
    expect(result.metrics.recall).toBeCloseTo(2 / 3, 10);
    expect(result.profiles.slice(0, 2)).toEqual([
      { id: "a1", s: 2, odd: null },
      { id: "a2", s: 2, odd: 1 },
    ]);
    expect(JSON.parse(JSON.stringify(outcome))).toEqual(outcome);
  });

  test("tuples, values and weights are one network", async () => {
    const edges = [RING[0], { source: "a2", target: "b1", value: 1 }, { source: "b1", target: "c1", weight: 1 }];
    const halves = [0, 1].map(() => ["a1", "c1", 0.5]);
    expect(await runBenchmark({ ...ring, edges: [...edges, ...halves] })).toEqual(await runBenchmark(ring));
  });

  test("an inline model can be named by a SPEC and be the baseline", async () => {
    const outcome = await runBenchmark({ ...ring, plugins: [], models: [FINE, poisson], baseline: poisson });
    expect(outcome.results.map(({ model }) => model)).toEqual([FINE, "poisson"]);
    expect(outcome.comparisons).toMatchObject([{ model: FINE, baseline: "poisson", metric: "recall" }]);
  });

  test("each value of the split key is a network of its own", async () => {
    const year = (when, scale) => RING.map(([source, target]) => ({ source, target, value: scale, year: when }));
    const { results } = await runBenchmark({ ...ring, edges: [...year(1999, 1), ...year(2000, 5)], split: "year" });
    expect(results.map(({ split, totalStrength }) => [split, totalStrength])).toEqual([
      ["1999", 8],
      ["2000", 40],
    ]);
  });

  test("node objects become columns and coordinates, and distances a table", async () => {
    const { nodes, distances } = await aggregatorInput({
      nodes: [
        { id: "b1", zip: 1011, lat: 52, lon: 5, nested: {} },
        { id: "a1", zip: null, port: true, lat: null },
      ],
      distances: [["a1", 7, 12.5], { source: "7", target: "b1", km: 0 }],
    });
    expect(nodes.columns).toEqual({ zip: ["", "", "1011", ""], port: ["true", "", "", ""] });
    expect([...nodes.lat]).toEqual([Number.NaN, Number.NaN, 52, Number.NaN]);
    expect(distances).toEqual({
      ids: ["a1", "7", "b1"],
      source: Int32Array.of(0, 1),
      target: Int32Array.of(1, 2),
      km: Float64Array.of(12.5, 0),
    });
  });

  test.each([
    [{ edges: [RING[0], ["a", "b", -1]] }, "bad-input", "edges[1]: value must be a number from 0; found -1."],
    [{ edges: [{ source: "a", target: "b", value: "3" }] }, "bad-input", 'value must be a number from 0; found "3"'],
    [{ edges: [{ source: "a", target: "b", weight: Number.NaN }] }, "bad-input", "edges[0]: weight must be"],
    [{ edges: [{ from: "a", to: "b", value: 1 }] }, "bad-input", "source must be text or a number; it is missing"],
    [{ edges: [{ source: "a", target: "b", value: 1, weight: 2 }] }, "bad-input", "both a value and a weight"],
    [{ edges: [["a", "b"]] }, "bad-input", "edges[0] must be [source, target, value], and has 2 items"],
    [{ edges: [null] }, "bad-input", "must be { source, target, value } or [source, target, value]"],
    [{ edges: [] }, "empty-layer", "empty"],
    [{ edges: "edges.csv" }, "bad-call", "edges must be an array"],
    [{ nodes: [{ id: 7 }, { id: "7" }] }, "bad-input", 'more than one row for "7"'],
    [{ nodes: [{ id: "a1", lat: 120 }] }, "bad-input", "nodes[0]: lat must be a number from -90 up to 90"],
    [{ distances: [["a1", "a2", Infinity]] }, "bad-input", "distances[0]: km must be"],
    [{ split: "year" }, "bad-input", "edges[0]"],
    [{ selfloops: true }, "unknown-option", 'no option "selfloops"'],
    [{ directed: "yes" }, "bad-call", "directed must be true or false"],
    [{ models: undefined }, "bad-call", "models must be an array; it is missing"],
    [{ models: plugins }, "bad-call", "a whole plugin goes in plugins"],
    [{ models: ["wmsm"] }, "unknown-model", "The known ones are: poisson"],
    [{ models: [poisson] }, "duplicate-name", 'adds the model "poisson", and so does "test"'],
    [{ metrics: [] }, "bad-call", "nothing to score with"],
    [{ metrics: [{ name: "empty" }] }, "bad-plugin", '"empty" has no evaluate()'],
  ])("%j is refused", async (change, code, message) => {
    await expect(runBenchmark({ ...ring, ...change })).rejects.toEqual(error(code, message));
  });
});

describe("runReconstruction", () => {
  const nodes = [...["a1", "a2", "b1", "c1"].map((id) => ({ id, group: id[0], strength: 2 })), { id: 0, strength: 0 }];
  const fitted = runReconstruction({ nodes, links: 4, model: poisson });

  test("equal strengths share the links equally, and a node without flow has none", () => {
    expect(fitted.pair("c1", "a1")).toEqual({
      source: "c1",
      target: "a1",
      probability: expect.closeTo(2 / 3, 10),
      expectedWeight: 0.5,
    });
    expect(fitted.nodes()[3]).toEqual({
      id: "c1",
      expectedDegree: { out: expect.closeTo(2, 10), in: expect.closeTo(2, 10) },
      expectedStrength: { out: 1.5, in: 1.5 },
    });
    expect(fitted.pair(0, "a1").probability).toBe(0);
    expect(fitted.warnings).toMatchObject([{ code: "idle-nodes" }]);
    expect([fitted.topLinks().length, fitted.topLinks(1e9).length]).toEqual([4, 6]);
  });

  test("a coarse table, or its link count and an inline aggregator, solve the coarse equation", () => {
    const coarse = RING.map(([source, target, value]) => [source[0], target[0], value]);
    for (const known of [{ coarse }, { coarseLinks: 4, aggregation: byLetter }]) {
      const { delta } = runReconstruction({ nodes, plugins, model: "poisson", ...known }).result.parameters;
      const p = (mass) => 1 - Math.exp(-delta * mass);
      expect(p(16) + 2 * p(8) + 3 * p(4)).toBeCloseTo(4, 10);
    }
  });

  test("directed strengths keep their direction, in either spelling", () => {
    const sides = [
      { id: "a", strengthOut: 4, strengthIn: 0 },
      { id: "b", strength_out: 0, strength_in: 3 },
      { id: "c", strengthOut: 0, strengthIn: 1 },
    ];
    const directed = runReconstruction({ nodes: sides, links: 1, directed: true, model: poisson });
    expect(directed.topLinks(9)).toMatchObject([
      { source: "a", target: "b", expectedWeight: 3 },
      { source: "a", target: "c", expectedWeight: 1 },
    ]);
    expect(directed.nodes()[0].expectedStrength).toEqual({ out: 4, in: 0 });
  });

  test("a sample is the one that its number and seed give in reconstruct()", () => {
    const ids = ["a1", "a2", "b1", "c1"];
    const table = { ids, columns: {}, strength: Float64Array.of(2, 2, 2, 2) };
    const { sampler } = unwrap(reconstruct({ registry: registryOf(), model: "poisson", nodes: table, links: 4 }));
    const edges = [];
    unwrap(sampler())(sampleStream(7, null, 3), (i, j, value) => edges.push({ source: ids[i], target: ids[j], value }));
    expect(edges).not.toEqual([]);
    expect(fitted.sample(3, 7)).toEqual(edges);
    expect(fitted.sample()).toEqual(fitted.sample(1, 12345));
  });

  test("bad calls are refused with their cause", () => {
    expect(() => fitted.pair("A1", "a2")).toThrow(error("unknown-node", "differ only in case"));
    expect(() => fitted.sample(0)).toThrow(error("bad-call", "number must be a whole number from 1"));
    expect(() => fitted.topLinks(-1)).toThrow(error("bad-call", "count must be"));
    const unknownStrength = { nodes: [...nodes, { id: "x" }], links: 4, model: poisson };
    expect(() => runReconstruction(unknownStrength)).toThrow(error("bad-weight", '"x"'));
  });

  test("a sample too large for objects is refused before it is drawn", () => {
    const many = Array.from({ length: 10_000 }, (_, id) => ({ id, strength: 1 }));
    const dense = runReconstruction({ nodes: many, links: 30_000_000, model: poisson });
    expect(() => dense.sample()).toThrow(error("too-large", "30,000,000 links"));
    expect(() => dense.topLinks()).toThrow(error("too-large", "reconstruct()"));
  });
});

describe("graphology", () => {
  test.each([false, true])("rows survive the way there and back (directed: %s)", (directed) => {
    const rows = {
      directed,
      nodes: [{ id: "a", group: "x" }, { id: "b" }, { id: "alone" }],
      edges: [
        { source: "a", target: "b", value: 2, year: 2000 },
        { source: "b", target: "a", value: 3 },
        { source: "a", target: "a", value: 4 },
      ],
    };
    const graph = Graph.from(toGraphology(rows));
    expect([graph.type, graph.multi]).toEqual(directed ? ["directed", false] : ["undirected", true]);
    expect(graph.mapEdges((_, { weight }) => weight)).toEqual([2, 3, 4]);
    expect(fromGraphology(graph)).toEqual(rows);
  });

  test("a graph is benchmarked as its rows are", async () => {
    const graph = new Graph();
    for (const [source, target, tons] of RING) graph.mergeUndirectedEdge(source, target, { tons, weight: 9 });
    const expected = await runBenchmark(ring);
    for (const weight of ["tons", null]) {
      expect(await runBenchmark({ ...ring, ...fromGraphology(graph, { weight }) })).toEqual(expected);
    }
  });

  test("the top links become a graph with their probabilities", () => {
    const nodes = [1, 2, 3].map((id) => ({ id, strength: 1 }));
    const graph = Graph.from(
      toGraphology({ edges: runReconstruction({ nodes, links: 2, model: poisson }).topLinks(3) }),
    );
    expect(graph.getEdgeAttribute(3, 1, "probability")).toBeCloseTo(2 / 3, 10);
  });

  test("a missing weight, edges of both kinds and a thing that is no graph are refused", () => {
    const graph = new Graph();
    graph.mergeEdge("a", "b");
    expect(fromGraphology(graph, { weight: null }).directed).toBe(true);
    expect(() => fromGraphology(graph)).toThrow(error("bad-input", 'from "a" to "b": weight must be a number'));
    graph.mergeUndirectedEdge("b", "c");
    expect(() => fromGraphology(graph, { weight: null })).toThrow(error("bad-input", "directed and undirected"));
    expect(() => fromGraphology({})).toThrow(error("bad-input", "The graph: export must be a method"));
  });
});

import { benchmark, createRegistry, definePlugin, ok, pairEnsemble, partitionByLabel, unwrap } from "@regrain/core";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { localProfiles } from "../src/metric.js";
import { directClustering, edgeTable, expectClose, network } from "./support.js";

const parse = (text) => text.split(", ").map((row) => row.split(" ").map(Number));

function observe(truth) {
  const ensemble = pairEnsemble(truth, { probability: () => 0.5 });
  return { ...localProfiles.evaluate({ truth, ensemble }).profiles, ...localProfiles.statistic(truth)(truth) };
}

describe("observed profiles", () => {
  it("leave out loops, and are not defined for a node without neighbours", () => {
    const { k, s, knn, snn, c, cw } = observe(network(parse("0 1 1, 1 2 2, 0 2 4, 2 3 8, 2 2 16, 4 4 1")));
    expect([...k]).toEqual([2, 2, 3, 1, 0]);
    expect([...s]).toEqual([5, 3, 14, 8, 0]);
    expect([...knn]).toEqual([5 / 2, 5 / 2, 5 / 3, 3, Number.NaN]);
    expect([...snn]).toEqual([17 / 2, 19 / 2, 16 / 3, 14, Number.NaN]);
    expect([...c]).toEqual([1, 1, 1 / 3, 0, 0]);
    expectClose(cw, [2 / 64, 2 / 64, 2 / 64 / 3, 0, 0]);
  });

  // NetworkX 2.8.8: clustering, rescaled from the largest weight to W*, and average_neighbor_degree with "in+out".
  it("agree with NetworkX on a directed network", () => {
    const rows = parse("0 1 8, 1 0 1, 1 2 27, 2 0 5, 0 2 2, 2 3 3, 3 0 64, 3 1 7, 3 4 4, 4 3 6, 5 2 9");
    const { k, s, knn, c, cw } = observe(network(rows, true));
    expect([...k]).toEqual([5, 4, 5, 5, 2, 1]);
    expect([...s]).toEqual([80, 43, 46, 84, 10, 9]);
    expect([...knn]).toEqual([4.6, 5, 4, 3.6, 5, 5]);
    expect([...c]).toEqual([0.5, 0.7, 0.3888888888888889, 0.2777777777777778, 0, 0]);
    expectClose(cw, [0.030706607459128323, 0.04261839683202659, 0.02129868307472955, 0.019757057757786956, 0, 0]);
  });
});

// A toy model whose links have fixed weights, so that listing its networks gives every expectation exactly.
const probability = (source, target) => (2 + ((3 * source + 5 * target) % 7)) / 10;
const linkWeight = (source, target) => 1 + source + 7 * target;
const toy = definePlugin({
  name: "toy",
  version: "1.0.0",
  coreApi: 1,
  description: "",
  aggregators: [{ name: "each", description: "", partition: ({ nodes }) => ok(partitionByLabel(nodes.ids)) }],
  models: [
    {
      name: "toy",
      description: "",
      needs: [],
      sampler: "fixed",
      fit: () => ok({ parameters: {} }),
      ensemble: (_, { layer }) =>
        pairEnsemble(layer, { probability, weight: (a, b) => probability(a, b) * linkWeight(a, b) }),
    },
  ],
  samplers: [
    {
      name: "fixed",
      description: "",
      prepare: ({ ensemble }) =>
        ok((random, emit) => ensemble.drawLinks(random, (a, b) => emit(a, b, linkWeight(a, b)))),
    },
  ],
});

/** The mean over all networks of the toy model, for a function of a network's links. */
function enumerate({ size, directed }) {
  let networks = [{ chance: 1, rows: [] }];
  for (let a = 0; a < size; a++) {
    for (let b = directed ? 0 : a; b < size; b++) {
      if (a === b) continue;
      networks = networks.flatMap(({ chance, rows }) => [
        { chance: chance * (1 - probability(a, b)), rows },
        { chance: chance * probability(a, b), rows: [...rows, [a, b, linkWeight(a, b)]] },
      ]);
    }
  }
  return (measure) => networks.reduce((sum, { chance, rows }) => sum + chance * measure(rows), 0);
}

describe.each([
  { directed: false, size: 5 },
  { directed: true, size: 4 },
])("expected profiles of $size nodes, directed: $directed", ({ directed, size }) => {
  const samples = 10_000;
  const nodes = [...Array(size).keys()];
  const mean = enumerate({ size, directed });
  const neighbours = (rows, node) => rows.filter(([a, b]) => a === node || b === node).map(([a, b]) => a + b - node);
  const strength = (rows, node) => rows.reduce((sum, [a, b, w]) => sum + (a === node || b === node ? w : 0), 0);
  const sumOver = (list, value) => list.reduce((sum, item) => sum + value(item), 0);

  async function run(count) {
    const { cells } = unwrap(
      await benchmark({
        registry: unwrap(createRegistry([plugin, toy])),
        datasets: [{ edges: edgeTable(nodes.map((node) => [node, (node + 1) % size, 10])) }],
        aggregations: ["each"],
        models: ["toy"],
        metrics: ["local-profiles"],
        samples: count,
        selfLoops: true,
        directed,
      }),
    );
    return cells[0];
  }

  it("are plug-in ratios of the exact means", async () => {
    const { profiles } = await run(2);
    const k = nodes.map((node) => mean((rows) => neighbours(rows, node).length));
    const perLink = (value) =>
      nodes.map((node) => mean((rows) => sumOver(neighbours(rows, node), (other) => value(rows, other))) / k[node]);
    expectClose(profiles.expected_k, k);
    expectClose(
      profiles.expected_s,
      nodes.map((node) => mean((rows) => strength(rows, node))),
    );
    expectClose(
      profiles.expected_knn,
      perLink((_, other) => k[other]),
    );
    expectClose(profiles.expected_snn, perLink(strength));
  });

  it("have Monte Carlo clustering within four standard errors of exact enumeration, and the right errors", async () => {
    const { profiles, truth } = await run(samples);
    for (const name of ["c", "cw"]) {
      for (const node of nodes) {
        const value = (rows) => directClustering(truth, rows)[name][node];
        const exact = mean(value);
        const error = Math.sqrt(mean((rows) => (value(rows) - exact) ** 2) / samples);
        expect(Math.abs(profiles[`expected_${name}`][node] - exact)).toBeLessThan(4 * error);
        expectClose([profiles[`expected_${name}_se`][node]], [error], 0.05);
      }
    }
  });
});

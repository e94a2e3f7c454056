import { join } from "node:path";
import binaryScores from "@regrain/binary-scores";
import { benchmark, createRegistry, reconstruct, unwrap } from "@regrain/core";
import { readDistances, readEdges, readNodes } from "@regrain/io";
import { describe, expect, test } from "vitest";
import plugin from "../src/index.js";

const shared = process.env.REGRAIN_SHARED;
const registry = unwrap(createRegistry([plugin, binaryScores]));
const read = async (reader, file) => unwrap(await reader(join(shared, "reference/examples", file), { directed: true }));

describe.skipIf(!shared)("published examples", () => {
  test("ras gives the matrix that NetworkRiskMeasures has for Anand et al.'s seven banks", async () => {
    const nodes = (await read(readNodes, "ras/nodes.csv")).splits[0].table;
    const { ids, source, target, weight } = (await read(readEdges, "ras/expected.csv")).splits[0].table;
    const { ensemble, model } = unwrap(reconstruct({ registry, model: "ras", nodes, directed: true }));
    const nodeOf = (at) => model.ids.indexOf(ids[at]);
    expect(ensemble.expectedLinks()).toBe(weight.length);
    for (const [row, flow] of weight.entries()) {
      expect(ensemble.expectedWeight(nodeOf(source[row]), nodeOf(target[row]))).toBeCloseTo(flow, 6);
    }
  });

  test("gravity has the CPC on Kansas that 3,000 plain sweeps in NumPy give; TDLM publishes 0.856", async () => {
    const run = await benchmark({
      registry,
      datasets: [{ edges: (await read(readEdges, "gravity/edges.csv")).splits[0].table }],
      distances: (await read(readDistances, "gravity/km.csv")).table,
      aggregations: [],
      models: ["gravity:rate=0.075"],
      directed: true,
    });
    expect(unwrap(run).summary.results[0].metrics.CPC).toBeCloseTo(0.855191, 6);
  });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import binaryScores from "@regrain/binary-scores";
import { benchmark, createRegistry, unwrap } from "@regrain/core";
import { readDistances, readEdges, readNodes } from "@regrain/io";
import partitions from "@regrain/partitions";
import ultrametric from "@regrain/ultrametric-clustering";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { expectRelative } from "./support.js";

const shared = process.env.REGRAIN_SHARED;
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const cases = shared ? readJson(join(shared, "reference/benchmarks.json")) : [];
// From a separate NumPy evaluation with dense matrices.
const dispersed = readJson(new URL("fixtures/dispersed-reference.json", import.meta.url));

async function run(reference, models) {
  const { values } = parseArgs({
    args: reference.arguments.replace(/--(edges|nodes|distances|aggregate|split) /g, "--$1=").split(" "),
    strict: false,
  });
  const read = async (reader, path, options?) => path && unwrap(await reader(join(shared, "data", path), options));
  const { splits } = await read(readEdges, values.edges, values.split && { split: values.split });
  const edges = splits.find(({ split }) => split === reference.split).table;
  const nodes = (await read(readNodes, values.nodes))?.splits[0].table;
  const outcome = await benchmark({
    registry: unwrap(createRegistry([plugin, binaryScores, partitions, ultrametric])),
    datasets: [{ edges, nodes }],
    distances: (await read(readDistances, values.distances))?.table,
    aggregations: [values.aggregate],
    models,
    directed: values.directed,
    selfLoops: values["self-loops"],
  });
  return unwrap(outcome).summary.results;
}

describe.skipIf(!shared)("the reference cases", () => {
  it("are the thirteen for which wmsm-dispersed has values", () => {
    expect(cases.map(({ name }) => name)).toEqual(Object.keys(dispersed));
  });

  it.each(cases)("$name has the reference parameters and metrics within 1e-6", async (reference) => {
    const expected = { ...reference.models, "wmsm-dispersed": dispersed[reference.name] };
    const models = Object.keys(expected).filter((spec) => spec.startsWith("wmsm-"));
    const results = await run(reference, models);
    expect(results.map(({ model }) => model)).toEqual(models);
    for (const result of results) {
      const { parameters, metrics } = expected[result.model];
      for (const [name, value] of Object.entries(parameters)) expectRelative(result.parameters[name], value, 1e-6);
      for (const [name, value] of Object.entries(metrics)) {
        expect(Math.abs(result.metrics[name] - value), `${result.model} ${name}`).toBeLessThan(1e-6);
      }
    }
  });
});

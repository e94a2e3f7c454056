import { query, unwrap } from "@regrain/core";
import { expect, test } from "vitest";
import { BAND_SAMPLES, largestFlows } from "../../src/measure/largest-flows.js";
import { analyst, registry, runOf } from "../fixtures.js";

test("under gravity the largest flows are sᵢ·sⱼ/W of the strongest distinct nodes, each pair once", () => {
  const nodes = { ids: ["a", "b", "c", "d"], columns: {}, strength: Float64Array.of(1, 8, 3, 4) };
  const flows = largestFlows(runOf({ nodes, links: 4, selfLoops: true }), [0, 1, 2, 3], 3, 1);
  expect(flows).toMatchObject([
    { source: 1, target: 3, flow: expect.closeTo(32 / 16, 9) },
    { source: 1, target: 2, flow: expect.closeTo(24 / 16, 9) },
    { source: 2, target: 3, flow: expect.closeTo(12 / 16, 9) },
  ]);
});

test.each([false, true])("their bands are those of a query with that seed (directed: %s)", async (directed) => {
  const { nodes, coarse } = analyst(directed);
  const run = runOf({ nodes, coarse, directed, model: "balanced" });
  const flows = largestFlows(run, [...run.nodes.ids.keys()].reverse(), 5, 7);
  const pairs = flows.map(({ source, target }) => [run.nodes.ids[source], run.nodes.ids[target]]);
  const answer = unwrap(await query({ registry, model: run.model, pairs, samples: BAND_SAMPLES, seed: 7 }));
  expect(flows).toHaveLength(5);
  expect(flows.map(({ band }) => band)).toEqual(
    answer.pairs.map(({ lower, upper }) => [expect.closeTo(lower, 9), expect.closeTo(upper, 9)]),
  );
});

test("a large network is not sampled for them", () => {
  const ids = Array.from({ length: 1001 }, (_, node) => `n${node}`);
  const run = runOf({ nodes: { ids, columns: {}, strength: new Float64Array(1001).fill(1) }, links: 2000 });
  expect(largestFlows(run, [0, 1], 5, 1).map(({ band }) => band)).toEqual([undefined]);
});

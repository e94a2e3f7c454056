import { blockEnsemble, kernelEnsemble, pairEnsemble, partitionByLabel, randomStream } from "@regrain/core";
import { expect, test } from "vitest";
import { largestFlows } from "../src/largest-flows.js";
import { sampleScores } from "../src/sample-scores.js";
import { closeTo, network } from "./support.js";

/** `rowsOf` gives the links of sample 1, 2 and so on. */
function score(truth, rowsOf, partition = undefined, samples = 99) {
  let sample = 0;
  const sampler = () => (_, emit) => {
    for (const row of rowsOf(++sample)) emit(...row);
  };
  const ensemble = pairEnsemble(truth, { probability: () => 0.5, weight: () => 1 });
  return sampleScores.evaluate({ truth, ensemble, partition, sampler, random: randomStream(1) }, { samples }).scores;
}

test("the bands of 1 … 99 are 5 to 95, a miss costs 20 times its distance, and a zero is a value", () => {
  const truth = network(3, [
    [0, 1, 50],
    [1, 2, 100],
  ]);
  // The pair 02 is unlinked in the truth and in ten samples, so its band is 0 to 95.
  const rowsOf = (k) => [[0, 1, k], [1, 2, k], ...(k > 10 ? [[0, 2, k]] : [])];
  expect(score(truth, rowsOf)).toMatchObject({
    Coverage_90: 2 / 3,
    IntervalScore_90: expect.closeTo((90 + 90 + 20 * 5 + 95) / 3, 9),
  });
});

test.each([false, true])("the worst margin is that of any node or cell in any sample (directed: %s)", (directed) => {
  const square = (shift) => [
    [0, 2, 4 + shift],
    [0, 3, 6 - shift],
    [1, 2, 6 - shift],
    [1, 3, 4 + shift],
  ];
  const truth = network(4, square(0), { directed });
  const once = (rows) => (k) => (k === 7 ? rows : square(0));
  const single = partitionByLabel(["a", "b", "c", "d"]);
  expect(score(truth, once(square(1))).WorstMargin).toBe(0);
  expect(score(truth, once(square(1)), single)).toMatchObject(closeTo({ WorstMargin: 1 / 4 }));
  expect(score(truth, once(square(0).slice(1)))).toMatchObject(closeTo({ WorstMargin: 4 / 10 }));
  expect(score(truth, once([...square(0), [0, 1, 1e-3]]), single).WorstMargin).toBe(1);
});

const names = ({ source, target }) => Array.from(source, (from, at) => `${from} ${target[at]}`);

test("among 100,000 nodes, the largest gravity flows are those of the largest nodes", () => {
  const size = 100_000;
  const truth = network(
    size,
    Array.from({ length: size / 2 }, (_, at) => [2 * at, 2 * at + 1, 1 / (1 + at)]),
    { directed: true },
  );
  const ensemble = kernelEnsemble(truth, { probability: () => 0.5, weight: (mass) => mass / truth.totalStrength });
  // The flow from seller a to buyer b is 1/(a·b), and five pairs have a·b ≤ 3.
  expect(names(largestFlows(ensemble, 5)).sort()).toEqual(["0 1", "0 3", "0 5", "2 1", "4 1"]);
});

test("a large flow between small nodes is found among the likely pairs", () => {
  const size = 3002;
  const truth = network(
    size,
    Array.from({ length: size / 2 }, (_, at) => [2 * at, 2 * at + 1, 1]),
  );
  const partition = partitionByLabel(truth.ids.map((_, node) => (node < 3000 ? "many" : "two")));
  const law = (p, flow) => ({ probability: () => p, weight: () => flow });
  const ensemble = blockEnsemble(truth, partition, [
    { from: 0, to: 0, law: law(0.1, 1) },
    { from: 1, to: 1, law: law(0.9, 50) },
  ]);
  expect(names(largestFlows(ensemble, 1))).toEqual(["3000 3001"]);
});

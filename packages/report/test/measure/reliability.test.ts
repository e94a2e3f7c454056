import { buildNetwork, pairEnsemble } from "@regrain/core";
import { expect, test } from "vitest";
import { reliability } from "../../src/measure/reliability.js";
import { ring, towns } from "../fixtures.js";

test("each bin holds its pairs, their mean probability and the share that is linked", () => {
  // Of the 45 pairs on a ring of ten, 25 join an odd node to an even one, and all ten links are among those.
  const truth = buildNetwork(ring("0 1 2 3 4 5 6 7 8 9"));
  const ensemble = pairEnsemble(truth, { probability: (a, b) => ((a + b) % 2 ? 1 : 0.0625) });
  const bins = [
    { pairs: 20, meanProbability: 0.0625, frequency: 0 },
    { pairs: 25, meanProbability: 1, frequency: 0.4 },
  ];
  expect(reliability(truth, [ensemble], 1)).toEqual([{ even: bins, logarithmic: bins, exact: true }]);
});

test.each([false, true])("sampled bins agree with a count over all pairs (directed: %s)", (directed) => {
  const truth = buildNetwork(towns(1800, 30_000).edges, { directed });
  const { size, strength, totalStrength } = truth;
  const probability = (a, b) => -Math.expm1((-strength.out[a] * strength.in[b]) / totalStrength);
  const binOf = (p) => Math.min(9, Math.floor(10 * p));
  const [pairs, links] = [new Float64Array(10), new Float64Array(10)];
  for (let a = 0; a < size; a++)
    for (let b = directed ? 0 : a; b < size; b++) if (a !== b) pairs[binOf(probability(a, b))]++;
  for (const [link, a] of truth.source.entries()) links[binOf(probability(a, truth.target[link]))]++;

  const [{ even, exact }] = reliability(truth, [pairEnsemble(truth, { probability })], 1);
  expect([exact, even.length]).toEqual([false, 10]);
  for (const [bin, estimate] of even.entries()) {
    expect(Math.abs(estimate.pairs / pairs[bin] - 1)).toBeLessThan(0.1);
    expect(estimate.frequency * estimate.pairs).toBeCloseTo(links[bin], 6);
  }
});

import { createRegistry, fitModel, openModel, randomStream, unwrap } from "@regrain/core";
import { expect, test } from "vitest";
import {
  CHI_SQUARE_BOUND,
  countScore,
  KOLMOGOROV_BOUND,
  kolmogorovScore,
} from "../../../packages/numerics/test/statistics.js";
import plugin from "../src/index.js";
import { logNewton } from "../src/log-newton.js";

const registry = unwrap(createRegistry([plugin]));

function equalNodes(size, strength) {
  const out = new Float64Array(size).fill(strength);
  return { size, directed: true, selfLoops: false, strength: { out, in: out }, totalStrength: size * strength };
}

test.each([1, 4000, 9899])("for %d links among 100 equal nodes, z·s² is the odds of a link", (links) => {
  const { z } = unwrap(fitModel(registry, "cremb", equalNodes(100, 1e6), { links })).fit.parameters;
  expect((z * 1e12) / (links / (9900 - links))).toBeCloseTo(1, 7);
});

test.each([1e-40, 1, 1e40])("log-newton crosses plateaus from a start of %d", (start) => {
  // Two steps, twenty orders of magnitude apart; the target is halfway up the second.
  const value = (x) => x / (1 + x) + x / (1e20 + x);
  const slope = (x) => 1 / (1 + x) ** 2 + 1e20 / (1e20 + x) ** 2;
  expect(
    unwrap(logNewton.solve({ value, slope, target: 1.5, start }, { tolerance: 1e-12, maxIterations: 200 })) / 1e20,
  ).toBeCloseTo(1, 10);
});

test("log-newton reports a target out of reach", () => {
  const constraint = { value: (x) => x / (1 + x), slope: (x) => 1 / (1 + x) ** 2, target: 2, start: 1 };
  expect(() => unwrap(logNewton.solve(constraint, { tolerance: 1e-12, maxIterations: 200 }))).toThrow(
    /did not converge/,
  );
});

/** Three nodes with half their pairs linked: p = ½ and ⟨w⟩ = s/3, so a link's mean weight is 2s/3. */
function firstPairWeight(strength) {
  const draw = unwrap(
    unwrap(openModel(unwrap(fitModel(registry, "cremb", equalNodes(3, strength), { links: 3 })), registry)).sampler(),
  );
  const random = randomStream(strength);
  return () => {
    let found = 0;
    draw(random, (source, target, weight) => {
      if (source === 0 && target === 1) found = weight;
    });
    return found;
  };
}

test("whole strengths give geometric weights with the conditional mean", () => {
  const probabilities = Array.from({ length: 80 }, (_, weight) =>
    weight === 0 ? 0.5 : 0.5 * 0.25 * 0.75 ** (weight - 1),
  );
  expect(countScore(firstPairWeight(6), probabilities, 50_000)).toBeLessThan(CHI_SQUARE_BOUND);
});

test.each([1, 7.5])("a strength of %d gives exponential weights with the conditional mean", (strength) => {
  const draw = firstPairWeight(strength);
  const positive = () => draw() || positive();
  expect(kolmogorovScore(positive, (weight) => -Math.expm1((-3 * weight) / (2 * strength)), 20_000)).toBeLessThan(
    KOLMOGOROV_BOUND,
  );
});

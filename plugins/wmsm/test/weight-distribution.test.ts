import { describe, expect, test } from "vitest";
import { logWeightProbability } from "../src/index.js";

const geometric = (intensity, rho) => (weight) =>
  Math.exp(logWeightProbability(weight, { intensity, rho, marks: "geometric" }));

/** Σ f over a range, times the step. */
function add(f, from, to, step = 1) {
  let sum = 0;
  for (let k = 0; from + k * step <= to; k++) sum += f(from + k * step);
  return sum * step;
}

describe("with geometric marks", () => {
  test("the first probabilities are the paper's formula written out", () => {
    const [intensity, rho] = [1.7, 0.3];
    const probability = geometric(intensity, rho);
    const a = intensity * rho;
    expect(probability(0)).toBeCloseTo(Math.exp(-intensity), 15);
    expect(probability(1)).toBeCloseTo(Math.exp(-intensity) * a, 14);
    expect(probability(3)).toBeCloseTo(Math.exp(-intensity) * (a * 0.7 ** 2 + a * a * 0.7 + a ** 3 / 6), 14);
    expect([probability(-1), probability(1.5)]).toEqual([0, 0]);
  });

  test.each([
    [1e-6, 0.5],
    [0.8, 0.05],
    [30, 0.4],
    [30, 1],
    [900, 0.999],
    [2000, 0.3],
  ])("λ = %d, ρ = %d sums to 1 with mean λ/ρ", (intensity, rho) => {
    const probability = geometric(intensity, rho);
    const last = (intensity + 15 * Math.sqrt(intensity) + 60) / rho;
    expect(add(probability, 0, last)).toBeCloseTo(1, 12);
    expect(add((weight) => weight * probability(weight), 0, last) / (intensity / rho)).toBeCloseTo(1, 12);
  });

  test("it still sums to 1 at weights near 1e13", () => {
    const [intensity, rho] = [1e10, 1e-3];
    const deviation = Math.round(Math.sqrt(intensity * (2 - rho)) / rho);
    expect(
      add(geometric(intensity, rho), 1e13 - 10 * deviation, 1e13 + 10 * deviation, Math.round(deviation / 4)),
    ).toBeCloseTo(1, 9);
  });

  test("a far tail has a finite log, which falls by log(1 − ρ) per unit", () => {
    const log = (weight) => logWeightProbability(weight, { intensity: 1e-9, rho: 0.5, marks: "geometric" });
    expect(log(1e6 + 1) - log(1e6)).toBeCloseTo(Math.log(0.5), 7);
  });

  test("the sum of two pairs' weights follows the law of the summed intensity", () => {
    const [first, second, block] = [geometric(0.4, 0.2), geometric(2.5, 0.2), geometric(2.9, 0.2)];
    for (const total of [0, 1, 2, 17, 300])
      expect(add((part) => first(part) * second(total - part), 0, total) / block(total)).toBeCloseTo(1, 12);
  });

  test("ρ > 1 is refused", () => {
    expect(() => geometric(1, 1.2)(1)).toThrow(RangeError);
  });
});

test.each([
  [0.01, 3],
  [2, 0.5],
  [500, 1.2],
])("with exponential marks, λ = %d, ρ = %d integrates to 1 with mean λ/ρ", (intensity, rho) => {
  const density = (weight) => Math.exp(logWeightProbability(weight, { intensity, rho, marks: "exponential" }));
  // In log weight the integrand is smooth and vanishes at both ends, so the plain sum is exact.
  const moment = (power) => add((u) => Math.exp(u * (power + 1)) * density(Math.exp(u)), -40, 9, 0.02);
  expect(density(0) + moment(0)).toBeCloseTo(1, 11);
  expect(moment(1) / (intensity / rho)).toBeCloseTo(1, 11);
});

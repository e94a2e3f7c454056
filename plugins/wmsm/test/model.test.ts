import { createRegistry, fitModel, openModel, randomStream, unwrap } from "@regrain/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  CHI_SQUARE_BOUND,
  countScore,
  KOLMOGOROV_BOUND,
  kolmogorovScore,
  normalCdf,
  poissonProbabilities,
} from "../../../packages/numerics/test/statistics.js";
import plugin, { logWeightProbability } from "../src/index.js";

const registry = unwrap(createRegistry([plugin]));

function layerOf(values, selfLoops = false) {
  const out = Float64Array.from(values);
  return {
    size: out.length,
    directed: false,
    selfLoops,
    strength: { out, in: out },
    totalStrength: out.reduce((sum, s) => sum + s),
  };
}

describe("calibration", () => {
  test.each([1, 2000, 4949])("for %d links among 100 equal nodes, δ = −ln(1 − L/4950)/s² and ρ = δW*", (links) => {
    const { parameters } = unwrap(fitModel(registry, "wmsm", layerOf(new Array(100).fill(3)), { links })).fit;
    expect(parameters.delta / (-Math.log1p(-links / 4950) / 9)).toBeCloseTo(1, 8);
    expect(parameters.rho).toBeCloseTo(300 * parameters.delta, 12);
  });

  test("p depends neither on the unit nor on the order of the nodes, over 15 orders of magnitude", () => {
    const strengths = fc.array(
      fc.double({ min: 0, max: 15, noNaN: true }).map((power) => 10 ** power),
      { minLength: 5, maxLength: 90, size: "max" },
    );
    const property = fc.property(
      strengths,
      fc.integer({ min: -20, max: 20 }),
      fc.double({ min: 0.1, max: 0.9, noNaN: true }),
      (values, power, density) => {
        const links = Math.round((density * values.length * (values.length - 1)) / 2);
        const degreesOf = (some) => {
          const { ensemble } = unwrap(
            openModel(unwrap(fitModel(registry, "wmsm", layerOf(some), { links })), registry),
          );
          expect(ensemble.expectedLinks() / links).toBeCloseTo(1, 11);
          return ensemble.expectedDegrees().out;
        };
        const moved = degreesOf(values.map((s) => s * 10 ** power).reverse()).reverse();
        expect(Math.max(...degreesOf(values).map((degree, node) => Math.abs(degree - moved[node])))).toBeLessThan(1e-8);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("running out of iterations is an error", () => {
    const result = fitModel(registry, "wmsm:calibrator=newton:maxIterations=2", layerOf([1, 20, 300, 4000]), {
      links: 5,
    });
    expect(() => unwrap(result)).toThrow(/did not converge/);
  });
});

describe("marks", () => {
  const fit = (spec, strength) => fitModel(registry, spec, layerOf(new Array(10).fill(strength)), { links: 30 });

  // Here ρ = 10·ln(3)/s.
  test.each([
    [100, "geometric"],
    [100.5, "exponential"],
    [10, "exponential"],
  ])("strengths of %d get %s marks", (strength, marks) => {
    expect(unwrap(fit("wmsm", strength)).fit.settings).toEqual({ marks });
  });

  test("geometric marks with ρ > 1 fail, and name a unit that works", () => {
    expect(() => unwrap(fit("wmsm:marks=geometric", 1))).toThrow(/multiply all weights by 100\)/);
    expect(unwrap(fit("wmsm:marks=geometric", 100)).fit.parameters.rho).toBeLessThan(1);
  });
});

describe("the sampler", () => {
  /** Draws the total weight of a layer of nodes of strength 1. */
  function totalWeight(size, delta, rho, marks, spec = "wmsm", selfLoops = false) {
    const given = { layer: layerOf(new Array(size).fill(1), selfLoops), links: 1 };
    const fitted = { spec, plugin, fit: { parameters: { delta, rho }, settings: { marks } }, given };
    const draw = unwrap(unwrap(openModel(fitted, registry)).sampler());
    const random = randomStream(size, delta, marks);
    return () => {
      let total = 0;
      draw(random, (_source, _target, weight) => {
        total += weight;
      });
      return total;
    };
  }
  const law = (intensity, rho) =>
    Array.from({ length: 1200 }, (_, weight) =>
      Math.exp(logWeightProbability(weight, { intensity, rho, marks: "geometric" })),
    );

  test.each([0.003, 0.5, 6, 200])("at λ = %d a pair's weight follows the exact law", (intensity) => {
    expect(countScore(totalWeight(2, intensity, 0.3, "geometric"), law(intensity, 0.3), 60_000)).toBeLessThan(
      CHI_SQUARE_BOUND,
    );
  });

  test("at λ = 1e-10 per pair, the weights of a block of 100,000 nodes add up to the block's law", () => {
    const pairs = (1e5 * (1e5 - 1)) / 2;
    expect(countScore(totalWeight(1e5, 1e-10, 0.3, "geometric"), law(pairs * 1e-10, 0.3), 30_000)).toBeLessThan(
      CHI_SQUARE_BOUND,
    );
  });

  test("with the exact diagonal, a block with loops has the intensity δ·S²/2", () => {
    const draw = totalWeight(4, 0.2, 0.3, "geometric", "wmsm:diagonal=exact", true);
    expect(countScore(draw, law(1.6, 0.3), 60_000)).toBeLessThan(CHI_SQUARE_BOUND);
  });

  test("with the paper's diagonal, a loop is a pair's weight halved", () => {
    const draw = totalWeight(1, 2, 0.3, "geometric", "wmsm", true);
    expect(countScore(() => 2 * draw(), law(2, 0.3), 60_000)).toBeLessThan(CHI_SQUARE_BOUND);
  });

  test.each([0.4, 0.6, 3, 30])("at λ = %d, exponential marks give a Poisson mixture of Erlang laws", (intensity) => {
    const draw = totalWeight(2, intensity, 2.5, "exponential");
    const events = poissonProbabilities(intensity, 90);
    const positive = () => draw() || positive();
    const cdf = (weight) => {
      const arrivals = poissonProbabilities(2.5 * weight, 90);
      let fewer = 0;
      let above = 0;
      for (let k = 1; k < 90; k++) {
        fewer += arrivals[k - 1];
        above += events[k] * fewer;
      }
      return 1 - above / (1 - events[0]);
    };
    expect(kolmogorovScore(positive, cdf, 15_000)).toBeLessThan(KOLMOGOROV_BOUND);
  });

  test.each([
    ["geometric", 2 - 0.3],
    ["exponential", 2],
  ])("at λ = 1e13, %s marks give a normal weight with the law's variance", (marks, factor) => {
    const draw = totalWeight(2, 1e13, 0.3, marks);
    expect(kolmogorovScore(() => (0.3 * draw() - 1e13) / Math.sqrt(1e13 * factor), normalCdf)).toBeLessThan(
      KOLMOGOROV_BOUND,
    );
  });
});

import { describe, expect, test } from "vitest";
import {
  randomBinomial,
  randomGamma,
  randomMarkSum,
  randomNormal,
  randomPoisson,
  randomPositivePoisson,
  randomStream,
} from "../../src/index.js";
import {
  CHI_SQUARE_BOUND,
  countScore,
  KOLMOGOROV_BOUND,
  kolmogorovScore,
  normalCdf,
  poissonProbabilities,
} from "../statistics.js";

describe("randomStream", () => {
  test("repeats for one key and differs for another", () => {
    const first = (...key) => Array.from({ length: 3 }, randomStream(...key));
    expect(first(1, "job", 2)).toEqual(first(1, "job", 2));
    expect(first(1, "job", 2)).not.toEqual(first(12, "job"));
  });

  test("is uniform across neighbouring keys, and in the bits below the 32nd", () => {
    let key = 0;
    expect(
      kolmogorovScore(
        () => randomStream(1, "sample", key++)(),
        (u) => u,
      ),
    ).toBeLessThan(KOLMOGOROV_BOUND);
    const random = randomStream("low bits");
    expect(
      kolmogorovScore(
        () => (random() * 2 ** 36) % 1,
        (u) => u,
      ),
    ).toBeLessThan(KOLMOGOROV_BOUND);
  });
});

describe("continuous variates", () => {
  test("randomNormal follows Φ", () => {
    const random = randomStream("normal");
    expect(kolmogorovScore(() => randomNormal(random), normalCdf, 200_000)).toBeLessThan(KOLMOGOROV_BOUND);
  });

  test.each([1, 2, 7, 40])("Gamma(%d) follows the Erlang law", (shape) => {
    const random = randomStream("gamma", shape);
    const cdf = (x) => 1 - poissonProbabilities(x, shape).reduce((sum, p) => sum + p);
    expect(kolmogorovScore(() => randomGamma(random, shape), cdf)).toBeLessThan(KOLMOGOROV_BOUND);
  });

  test("the ziggurats have the right mass in every slice, far into their tails", () => {
    const random = randomStream("tails");
    const slices = (cdf, count) => Array.from({ length: count }, (_, slice) => cdf(slice + 1) - cdf(slice));
    const normal = slices((slice) => 2 * normalCdf(slice / 10) - 1, 50);
    const exponential = slices((slice) => -Math.expm1(-slice / 10), 130);
    expect(countScore(() => Math.floor(10 * Math.abs(randomNormal(random))), normal, 4e6)).toBeLessThan(
      CHI_SQUARE_BOUND,
    );
    expect(countScore(() => Math.floor(10 * randomGamma(random, 1)), exponential, 4e6)).toBeLessThan(CHI_SQUARE_BOUND);
  });

  test("Gamma(½) is half a squared normal", () => {
    const random = randomStream("half");
    expect(
      kolmogorovScore(
        () => randomGamma(random, 0.5),
        (x) => 2 * normalCdf(Math.sqrt(2 * x)) - 1,
      ),
    ).toBeLessThan(KOLMOGOROV_BOUND);
  });
});

describe("counts", () => {
  test.each([0.001, 0.7, 23.9, 24, 31.5, 800])("Poisson(%d) has Poisson frequencies", (mean) => {
    const random = randomStream("poisson", mean);
    expect(countScore(() => randomPoisson(random, mean), poissonProbabilities(mean, 1100))).toBeLessThan(
      CHI_SQUARE_BOUND,
    );
  });

  test.each([1e-12, 0.002, 0.9, 1.99, 5, 60])("Poisson(%d) given K ≥ 1 has those frequencies over 1 − e^−λ", (mean) => {
    const random = randomStream("positive", mean);
    const probabilities = poissonProbabilities(mean, 150).map((p, k) => (k === 0 ? 0 : p / -Math.expm1(-mean)));
    expect(countScore(() => randomPositivePoisson(random, mean), probabilities)).toBeLessThan(CHI_SQUARE_BOUND);
    expect(Math.min(...Array.from({ length: 1000 }, () => randomPositivePoisson(random, mean)))).toBeGreaterThan(0);
  });

  test.each([
    [1, 0.3],
    [12, 0.9],
    [60, 0.5],
    [900, 0.2],
    [1e9, 3e-8],
  ])("Binomial(%d, %d) has binomial frequencies", (trials, p) => {
    const random = randomStream("binomial", trials);
    let log = trials * Math.log1p(-p);
    const probabilities = Array.from({ length: Math.min(trials + 1, 400) }, (_, k) => {
      if (k > 0) log += Math.log((((trials - k + 1) / k) * p) / (1 - p));
      return Math.exp(log);
    });
    expect(countScore(() => randomBinomial(random, trials, p), probabilities)).toBeLessThan(CHI_SQUARE_BOUND);
  });

  test.each([1e8, 1e12, 4e15])(
    "at a mean of %d, Poisson, binomial and gamma are normal with the right variance",
    (mean) => {
      const random = randomStream("huge", mean);
      const standardised = [
        () => (randomPoisson(random, mean) - mean) / Math.sqrt(mean),
        () => (randomGamma(random, mean) - mean) / Math.sqrt(mean),
        () => (randomBinomial(random, 2 * mean, 0.5) - mean) / Math.sqrt(mean / 2),
      ];
      for (const draw of standardised) expect(kolmogorovScore(draw, normalCdf)).toBeLessThan(KOLMOGOROV_BOUND);
    },
  );

  test.each([1, 2, 9])("%d geometric marks add up to a negative binomial", (events) => {
    const random = randomStream("marks", events);
    const rate = 0.3;
    let p = rate ** events;
    const excess = Array.from({ length: 120 }, (_, n) => {
      if (n > 0) p *= ((n + events - 1) / n) * (1 - rate);
      return p;
    });
    expect(countScore(() => randomMarkSum(random, "geometric", events, rate) - events, excess)).toBeLessThan(
      CHI_SQUARE_BOUND,
    );
    expect(randomMarkSum(random, "geometric", events, 1)).toBe(events);
  });
});

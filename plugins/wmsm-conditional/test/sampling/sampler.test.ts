import { createRegistry, definePlugin, fitModel, kernelModel, openModel, randomStream, unwrap } from "@regrain/core";
import { describe, expect, it } from "vitest";
import plugin from "../../src/index.js";
import { allPairs, blockKey, expectRelative, flowsByBlock, observe, open, randomCase, SHAPES } from "../support.js";

function sample(draw, random) {
  const links = [];
  draw(random, (...link) => links.push(link));
  return links;
}

function aggregate(known, links) {
  const flows = new Map();
  for (const [source, target, weight] of links) {
    const key = blockKey(known, source, target);
    flows.set(key, (flows.get(key) ?? 0) + weight);
  }
  return flows;
}

function expectTable(known, links) {
  const [observed, drawn] = [flowsByBlock(known), aggregate(known, links)];
  expect([...drawn.keys()].sort()).toEqual([...observed.keys()].sort());
  for (const [key, flow] of observed) expectRelative(drawn.get(key), flow, 1e-12);
}

/** Holds each pair's link frequency and mean weight to five standard errors of the model's. */
function expectMarginals(model, samples) {
  const { ensemble } = model;
  const { size } = ensemble.layer;
  const [counts, sums, squares] = [0, 1, 2].map(() => new Float64Array(size * size));
  const [draw, random] = [unwrap(model.sampler()), randomStream("marginals")];
  for (let done = 0; done < samples; done++) {
    draw(random, (source, target, weight) => {
      counts[source * size + target]++;
      sums[source * size + target] += weight;
      squares[source * size + target] += weight * weight;
    });
  }
  let listed = 0;
  for (const [source, target] of allPairs(ensemble.layer)) {
    const [at, p] = [source * size + target, ensemble.probability(source, target)];
    const variance = samples * p * (1 - p);
    listed += counts[at];
    expect(Math.abs(counts[at] - samples * p)).toBeLessThanOrEqual(5 * Math.sqrt(variance) + (variance > 0 ? 1 : 0));
    if (counts[at] < 200) continue;
    const mean = sums[at] / samples;
    const error = Math.sqrt(Math.max(0, squares[at] / samples - mean * mean) / samples);
    expect(Math.abs(mean - ensemble.expectedWeight(source, target))).toBeLessThan(5 * error + 1e-9 * mean);
  }
  expect(listed).toBe(counts.reduce((sum, count) => sum + count));
}

describe.each(SHAPES)("block-events, directed $directed, self-loops $selfLoops", (shape) => {
  const known = randomCase({ nodes: 23, groups: 7, events: 70, unit: 10, ...shape });

  it.each(["wmsm-links:marks=geometric", "wmsm-links:marks=exponential", "wmsm-flows", "wmsm-dispersed"])(
    "draws the link frequencies and mean weights of %s",
    (spec) => expectMarginals(open(spec, known), 6000),
  );

  it("does so too where tiles hold many events", () => {
    expectMarginals(open("wmsm-flows", known, { delta: 3 / known.truth.totalStrength, rho: 3 }), 2000);
  });

  it.each(["wmsm-flows", "wmsm-flows:calibrate=fine", "wmsm-dispersed"])(
    "lists each link of %s once, and every sample adds up to the coarse table",
    (spec) => {
      const large = randomCase({ nodes: 400, groups: 30, events: 3000, spread: 4, ...shape });
      const draw = unwrap(open(spec, large).sampler());
      for (let number = 0; number < 5; number++) {
        const links = sample(draw, randomStream(number));
        expect(new Set(links.map(([source, target]) => `${source} ${target}`)).size).toBe(links.length);
        expectTable(large, links);
      }
    },
  );

  it("links exactly the observed block pairs in wmsm-links, with whole weights under geometric marks", () => {
    const links = sample(unwrap(open("wmsm-links:marks=geometric", known).sampler()), randomStream(1));
    expect([...aggregate(known, links).keys()].sort()).toEqual([...flowsByBlock(known).keys()].sort());
    expect(links.every(([, , weight]) => Number.isInteger(weight))).toBe(true);
  });

  it.each([1e6, 1e15, 1e25])("takes under 100 random numbers per link at %d events per unit of flow", (rho) => {
    const model = open("wmsm-flows", known, { delta: rho / known.truth.totalStrength, rho });
    const random = randomStream("huge");
    let used = 0;
    const links = sample(unwrap(model.sampler()), () => {
      used++;
      return random();
    });
    expect(links).toHaveLength(Math.round(model.ensemble.expectedLinks()));
    expect(used).toBeLessThan(100 * links.length);
    expectTable(known, links);
    for (const [source, target, weight] of links) {
      expectRelative(weight, model.ensemble.expectedWeight(source, target), 100 / Math.sqrt(rho));
    }
  });
});

describe("block-events", () => {
  // Node 0 sends 1, 1 and 2 to the three nodes of the other group.
  const star = observe(
    [1, 1, 2].map((flow, leaf) => [0, leaf + 1, flow]),
    Math.sign,
    { directed: true },
  );
  const mean = (nu, statistic) => {
    const [draw, random] = [unwrap(open("wmsm-dispersed", star, { nu }).sampler()), randomStream("joint", nu)];
    return Array.from({ length: 20_000 }, () => statistic(sample(draw, random))).reduce((a, b) => a + b) / 20_000;
  };

  it("draws the joint law: two pairs are both absent as one pair of their summed mass would be", () => {
    // Independent links would give 0.75²·e⁻¹ = 0.207.
    expect(Math.abs(mean(0.5, (links) => links.every(([, to]) => to === 3)) - 0.5 * Math.exp(-1))).toBeLessThan(0.01);
  });

  it.each([2, 60])("splits the flow by a flat Dirichlet among 1 + Poisson(%d) events", (further) => {
    // Given K events, a pair's share of the flow has the variance 2q(1 − q)/(K + 1).
    const inverse = (further - 1 + Math.exp(-further)) / further ** 2;
    const deviation = (links) => ((links.find(([, to]) => to === 3)?.[2] ?? 0) / 4 - 0.5) ** 2;
    expectRelative(mean(further / 4, deviation), inverse / 2, 0.04);
  });

  it("refuses a model that has no events to place", () => {
    const models = [kernelModel({ name: "other", description: "Any model.", probability: (t) => t / (1 + t) })];
    const other = definePlugin({ name: "other", version: "1.0.0", coreApi: 1, description: "A plugin.", models });
    const registry = unwrap(createRegistry([plugin, other]));
    const fitted = unwrap(fitModel(registry, "other:sampler=block-events", star.truth, { links: 2 }));
    expect(unwrap(openModel(fitted, registry)).sampler()).toMatchObject({ left: { code: "unsuitable-sampler" } });
  });
});

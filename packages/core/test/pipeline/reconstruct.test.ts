import { describe, expect, test } from "vitest";
import {
  fitModel,
  gravityMismatch,
  kernelEnsemble,
  kernelModel,
  ok,
  randomStream,
  reconstruct,
  unwrap,
} from "../../src/index.js";
import { edgeTable, failureOf, layerOf, poisson, randomLayer, registryOf } from "../fixtures.js";

// Three groups of two nodes of strength 1. Four of the six coarse pairs are linked, and all have mass 4.
const nodes = {
  ids: ["a1", "a2", "b1", "b2", "c1", "c2"],
  columns: { group: [..."aabbcc"] },
  strength: new Float64Array(6).fill(1),
};
const coarse = edgeTable(["a a 0.5", "a b 1", "b c 1", "c c 0.5"]);
const input = { registry: registryOf(), model: "poisson", nodes, coarse };

test("δ solves 6·(1 − e^(−4δ)) = 4 on the groups, and carries over to the 15 pairs of nodes", () => {
  const { result, warnings } = unwrap(reconstruct(input));
  expect(result.parameters.delta).toBeCloseTo(Math.log(3) / 4, 11);
  expect(result.expectedLinks).toBeCloseTo(15 * (1 - 3 ** -0.25), 10);
  expect(result.given).toEqual(["strengths", "partition", "coarseLinks"]);
  expect(warnings).toEqual([]);
  expect(unwrap(reconstruct({ ...input, coarse: undefined, coarseLinks: 4 })).result.parameters).toEqual(
    result.parameters,
  );
});

test("with equal masses, the interval is Wilson's for a binomial share", () => {
  const [z, n, share] = [1.959963984540054, 6, 4 / 6];
  const wilson = (sign) =>
    (share + (z * z) / (2 * n) + sign * z * Math.sqrt((share * (1 - share)) / n + (z * z) / (4 * n * n))) /
    (1 + (z * z) / n);
  const { interval } = unwrap(reconstruct(input)).result;
  for (const [end, sign] of [-1, 1].entries()) {
    expect(interval.parameters.delta[end]).toBeCloseTo(-Math.log1p(-wilson(sign)) / 4, 8);
    expect(interval.expectedLinks[end]).toBeCloseTo(15 * (1 - (1 - wilson(sign)) ** 0.25), 7);
  }
});

test("on networks drawn from the model, the 95% interval covers δ and ⟨L⟩ about 95% of the time", () => {
  // Directed with loops, the paper's coarse law is exactly that of the aggregated fine links.
  const conventions = { directed: true, selfLoops: true };
  const layer = randomLayer(120, conventions);
  const delta = 1e-8;
  const truth = kernelEnsemble(layer, { probability: (mass) => -Math.expm1(-delta * mass), weight: () => 1 });
  const ids = Array.from({ length: 120 }, (_, node) => String(node));
  const table = {
    ids,
    columns: { group: ids.map((id) => String(Number(id) % 20)) },
    strengthOut: layer.strength.out,
    strengthIn: layer.strength.in,
  };
  const trials = 600;
  const covered = { delta: 0, links: 0 };
  for (let trial = 0; trial < trials; trial++) {
    const linked = new Set();
    truth.drawLinks(randomStream(trial), (i, j) => linked.add(20 * (i % 20) + (j % 20)));
    const { interval } = unwrap(
      reconstruct({ ...input, ...conventions, nodes: table, coarse: undefined, coarseLinks: linked.size }),
    ).result;
    const covers = ([lower, upper], value) => Number(lower <= value && value <= upper);
    covered.delta += covers(interval.parameters.delta, delta);
    covered.links += covers(interval.expectedLinks, truth.expectedLinks());
  }
  const margin = 3 * Math.sqrt((0.95 * 0.05) / trials);
  expect(Math.abs(covered.delta / trials - 0.95)).toBeLessThan(margin);
  expect(Math.abs(covered.links / trials - 0.95)).toBeLessThan(margin);
});

describe("the gravity mismatch", () => {
  const partition = { groups: 2, groupOf: Int32Array.of(0, 1) };
  const layer = layerOf([2, 2], { directed: true, selfLoops: true });

  test("is 0 for gravity's own flows, and ½ when two equal groups keep to themselves", () => {
    expect(gravityMismatch(layer, partition, edgeTable(["a a 1", "a b 1", "b a 1", "b b 1"]))).toBe(0);
    expect(gravityMismatch(layer, partition, edgeTable(["a a 2", "b b 2"]))).toBe(0.5);
  });

  test("warns above 0.4, unless the model was given the fine link count", () => {
    const clustered = { ...input, coarse: edgeTable(["a a 1", "b b 1", "c c 1"]), links: 3 };
    expect(unwrap(reconstruct(clustered)).warnings.map(({ code }) => code)).toEqual([
      "gravity-mismatch",
      "unused-input",
    ]);
    expect(unwrap(reconstruct({ ...clustered, model: "poisson:calibrate=fine" })).warnings).toEqual([]);
  });
});

test("totals that disagree are named, the largest gap first", () => {
  const { warnings } = unwrap(reconstruct({ ...input, coarse: edgeTable(["a a 0.6", "a b 1", "b c 1", "c c 1"]) }));
  expect(warnings.find(({ code }) => code === "totals-mismatch").message).toMatch(
    /2 of 3 groups.*"c" has 3 in the table and 2 from its nodes; "a" has 2.2/,
  );
});

test("a model is handed only what it asked for", () => {
  let handed: object;
  const spy = {
    ...poisson,
    name: "spy",
    needs: ["links"],
    alsoNeeds: undefined,
    fit: (given) => {
      handed = given;
      return ok({ parameters: { delta: 1 } });
    },
  };
  const network = { ...layerOf([1, 1]), ...edgeTable(["a b 1"]) };
  unwrap(fitModel(registryOf({ models: [spy] }), "spy", network, { links: 1, coarseLinks: 1, coarseFlows: network }));
  expect(handed).toEqual({ layer: layerOf([1, 1]), links: 1 });
});

test.each([
  ["complete-layer", { coarse: undefined, coarseLinks: 6 }, /smaller groups/],
  ["empty-layer", { coarse: edgeTable(["a b 0"]) }, /no link/],
  ["empty-layer", { nodes: { ...nodes, strength: new Float64Array(6) } }, /empty/],
  ["impossible-link-count", { coarse: undefined, links: 16 }, /only 15/],
  ["missing-input", { coarse: undefined }, /`coarseLinks`/],
  ["missing-input", { model: "poisson:calibrate=fine" }, /`links`/],
  ["missing-input", { directed: true }, /strength_out/],
  ["missing-group", { nodes: { ...nodes, columns: { group: ["a", "", ..."bbcc"] } } }, /"a2"/],
  ["unknown-group", { coarse: edgeTable(["A b 1"]) }, /only in case/],
  ["bad-weight", { nodes: { ...nodes, strength: Float64Array.of(1, 1, -1, 1, 1, 1) } }, /"b1"/],
  ["no-convergence", { model: "poisson:calibrator=secant:maxIterations=1" }, /secant/],
])("%s: case %#", (code, change, message) => {
  expect(failureOf(reconstruct({ ...input, ...change }))).toEqual({ code, message: expect.stringMatching(message) });
});

test.each([
  [
    "a probability above 1",
    { models: [kernelModel({ name: "bad", description: "", probability: (t) => 5 * t })] },
    "bad",
  ],
  ["a crash", { models: [{ ...poisson, name: "bad", ensemble: () => null.length }] }, "bad"],
  [
    "a parameter that is not finite",
    { models: [{ ...poisson, name: "bad", fit: () => ok({ parameters: { delta: Infinity } }) }] },
    "bad",
  ],
  [
    "a calibrator that misses",
    { calibrators: [{ name: "bad", description: "", solve: () => ok(1) }] },
    "poisson:calibrator=bad",
  ],
])("%s is blamed on its plugin", (_fault, contributions, model) => {
  const failure = failureOf(reconstruct({ ...input, registry: registryOf(contributions), model }));
  expect(failure).toEqual({ code: "plugin-fault", message: expect.stringContaining('"bad" of plugin "test"') });
});

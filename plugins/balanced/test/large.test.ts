// With a small budget, a small network takes the ways of a large one, and can be checked pair by pair.
import { createRegistry, definePlugin, degrees, randomStream, unwrap } from "@regrain/core";
import { describe, expect, it } from "vitest";
import { CONSTANTS } from "../src/constants.js";
import { clusterPlaces } from "../src/distance/cluster.js";
import plugin from "../src/index.js";
import { balancedModel } from "../src/model.js";
import { balancedSampler } from "../src/sampling/sampler.js";
import { fitted, linksOf, pairsOf, SHAPES, tableOf, totalsOf, world, worstGap } from "./support.js";

const thrifty = unwrap(
  createRegistry([definePlugin({ ...plugin, models: [balancedModel(CONSTANTS, 2.5e5)], samplers: [balancedSampler] })]),
);

describe.each([
  ["directed", { directed: true }, () => ({})],
  ["undirected with loops", { directed: false, selfLoops: true }, () => ({})],
  ["with distance", { directed: true }, ({ places }) => ({ places })],
  [
    "with known flows and degrees",
    { directed: true },
    ({ truth }) => ({
      knownPairs: tableOf(linksOf(truth).filter((_, link) => link % 20 === 0)),
      degrees: {
        out: degrees(truth).out.map((degree, node) => (node % 30 ? Number.NaN : degree)),
        in: new Float64Array(truth.size).fill(Number.NaN),
      },
    }),
  ],
])("sums over a sample of the pairs, %s", (_, conventions, moreOf) => {
  const made = world({ nodes: 700, degree: 12, ...conventions });
  const [links, more] = [made.truth.weight.length, moreOf(made)];
  const { ensemble, sample } = fitted(
    made,
    { links, ...more },
    more.places ? "balanced:decay=1.5" : "balanced",
    thrifty,
  );
  const chances = pairsOf(made.truth).map(([i, j]) => [i, j, ensemble.probability(i, j)]);

  it("give the link count to 1%, and the median degree to 3%", () => {
    expect(Math.abs(chances.reduce((sum, [, , p]) => sum + p, 0) / links - 1)).toBeLessThan(0.01);
    const direct = totalsOf(chances, made);
    const errors = ensemble
      .expectedDegrees()
      .out.map((degree, node) => Math.abs(degree / direct.get(`out ${node}`) - 1) || 0);
    expect(errors.sort()[errors.length >> 1]).toBeLessThan(0.03);
  });

  it("leave the likeliest pairs and partners exact", () => {
    const falling = (some) => some.map(([, , p]) => p).sort((a, b) => b - a);
    const close = (values) => values.map((value) => expect.closeTo(value, 12));
    expect([...ensemble.topPairs(3000).probability]).toEqual(close(falling(chances).slice(0, 3000)));
    const ofNode = chances.filter(([i, j]) => j === 5 || (!conventions.directed && i === 5));
    expect([...ensemble.partners(5, "in", 20).probability]).toEqual(close(falling(ofNode).slice(0, 20)));
  });

  it("leave the samples' totals exact, and their count within 5%", () => {
    const drawn = sample(1);
    expect(worstGap(totalsOf(drawn, made), totalsOf(linksOf(made.truth), made))).toBeLessThan(1e-6);
    expect(Math.abs(drawn.length / links - 1)).toBeLessThan(0.05);
  });
});

it("a firm-like network of 30,000 nodes, most with one link, gets samples with its totals and its count", () => {
  const made = world({ nodes: 30_000, degree: 2, shape: SHAPES["buyers and sellers that differ"] });
  const links = made.truth.weight.length;
  const drawn = fitted(made, { links }).sample(1);
  expect(worstGap(totalsOf(drawn, made), totalsOf(linksOf(made.truth), made))).toBeLessThan(1e-6);
  expect(Math.abs(drawn.length / links - 1)).toBeLessThan(0.05);
});

it("samples vary their count over the range, unless it is known", () => {
  const { fit, sample } = fitted(
    world({ nodes: 300, degree: 3, shape: (node, random) => ({ ...SHAPES.ordinary(node, random), group: node % 40 }) }),
  );
  const counts = Array.from({ length: 40 }, (_, seed) => sample(seed).length);
  const [low, high] = fit.linkRange;
  expect(Math.log(Math.max(...counts) / Math.min(...counts))).toBeGreaterThan(0.5 * Math.log(high / low));
  expect(Math.max(...counts)).toBeLessThan(1.05 * high);
});

it("many places share fewer sites, each close to its nodes", () => {
  const random = randomStream("places");
  const axes = [0, 1].map(() => Float64Array.from({ length: 20_000 }, random));
  const hearts = clusterPlaces(axes, { groups: 1, groupOf: new Int32Array(20_000) });
  expect(new Set(hearts).size).toBe(4000);
  // A square grid of as many sites has cells of this side.
  const side = 1 / Math.sqrt(4000);
  const mean =
    hearts.reduce((sum, heart, node) => sum + Math.hypot(...axes.map((axis) => axis[node] - axis[heart])), 0) /
    hearts.length;
  expect(mean).toBeLessThan(side / 2);
});

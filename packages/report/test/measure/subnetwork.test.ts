import { buildNetwork, pairEnsemble } from "@regrain/core";
import { expect, test } from "vitest";
import { likeliestAmong, observedAmong } from "../../src/measure/subnetwork.js";
import { largest, someNodes } from "../../src/measure/thin.js";
import { ring, towns } from "../fixtures.js";

const pairsOf = ({ source, target }) => [...source].map((from, link) => `${from} ${target[link]}`).sort();

test.each([false, true])("the likeliest pairs among all nodes are the top ⟨L⟩ (directed: %s)", (directed) => {
  const layer = buildNetwork(towns(40, 400).edges, { directed, selfLoops: true });
  const ensemble = pairEnsemble(layer, { probability: (a, b) => Math.sin(100 * a + b + 1) ** 2 });
  const top = ensemble.topPairs(Math.round(ensemble.expectedLinks()));
  expect(pairsOf(likeliestAmong(ensemble, [...layer.ids.keys()]))).toEqual(pairsOf(top));
});

test("the observed links among some nodes are numbered by their place", () => {
  expect(pairsOf(observedAmong(buildNetwork(ring("a b c d e")), [2, 1, 4]))).toEqual(["1 0"]);
});

test("ties do not make the largest values more than were asked for", () => {
  expect(largest(Float64Array.of(2, 2, 9, 2, Infinity, 1), 3)).toEqual([0, 2, 4]);
  expect(largest(Float64Array.of(0, 0, 5, 0, 1), 3)).toEqual([0, 2, 4]);
});

test("thinning keeps the strongest nodes, and repeats none", () => {
  const strength = Float64Array.from({ length: 50_000 }, (_, node) => 1 / (0.5 + Math.abs(node - 777.2)));
  const nodes = someNodes(strength, 800);
  expect(nodes).toEqual(expect.arrayContaining([776, 777, 778]));
  expect(new Set(nodes).size).toBe(nodes.length);
  expect(nodes.length).toBeLessThanOrEqual(800);
});

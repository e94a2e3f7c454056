import { describe, expect, test } from "vitest";
import { blockEnsemble, kernelEnsemble, ok, reconstruct, topPartners, unwrap } from "../../src/index.js";
import { CONVENTIONS, randomLayer, registryOf } from "../fixtures.js";

const law = (rate) => ({ probability: (mass) => -Math.expm1(-rate * mass), weight: (mass) => mass });
const partnersIn = (pairs, side) => [...(side === "out" ? pairs.target : pairs.source)];

function bySorting(ensemble, node, side, count) {
  const ends = (partner) => (side === "out" ? [node, partner] : [partner, node]);
  const [p, w] = ["probability", "expectedWeight"].map((method) => (partner) => ensemble[method](...ends(partner)));
  return Array.from({ length: ensemble.layer.size }, (_, partner) => partner)
    .filter((partner) => p(partner) > 0)
    .sort((a, b) => p(b) - p(a) || w(b) - w(a) || a - b)
    .slice(0, count);
}

describe.each(CONVENTIONS)("with %o", (conventions) => {
  const layer = randomLayer(60, conventions);
  const partition = { groups: 3, groupOf: new Int32Array(60).map((_, node) => node % 3) };
  const laws = [
    { from: 0, to: 0, law: law(0.01) },
    { from: 0, to: 1, law: law(50) },
    { from: 1, to: 2, law: law(0.3) },
  ];

  test.each([
    ["one law", kernelEnsemble(layer, law(0.1))],
    ["a law per block, one of them saturated", blockEnsemble(layer, partition, laws)],
  ])("the partners under %s are those of a full sort", (_, ensemble) => {
    expect(ensemble.partners).toBeDefined();
    for (let node = 0; node < layer.size; node++) {
      for (const side of ["out", "in"]) {
        for (const count of [0, 4, 100]) {
          const found = partnersIn(topPartners(ensemble, node, side, count), side);
          expect(found).toEqual(bySorting(ensemble, node, side, count));
        }
      }
    }
  });
});

test.each([10, 128, 129, 900])("the %i likeliest of 1,000 partners are those of a full sort", (count) => {
  const ensemble = kernelEnsemble(randomLayer(1000, { directed: true, selfLoops: false }), law(0.1));
  expect(partnersIn(topPartners(ensemble, 3, "out", count), "out")).toEqual(bySorting(ensemble, 3, "out", count));
});

test("a plugin that replaces a kernel's probabilities has its partners ranked by its own", () => {
  const contrary = {
    name: "contrary",
    description: "",
    needs: [],
    fit: () => ok({ parameters: {} }),
    ensemble: (_, { layer }) => ({
      ...kernelEnsemble(layer, law(0.1)),
      probability: (source, target) => (source === target ? 0 : 1 / (2 + source + target)),
    }),
  };
  const nodes = { ids: ["a", "b", "c", "d"], columns: {}, strength: Float64Array.of(1, 2, 3, 4) };
  const { ensemble } = unwrap(reconstruct({ registry: registryOf({ models: [contrary] }), model: "contrary", nodes }));
  expect([...topPartners(ensemble, 0, "out", 3).target]).toEqual([1, 2, 3]);
});

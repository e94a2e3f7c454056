import { describe, expect, test } from "vitest";
import { ok, openModel, pairEnsemble, reconstruct, topPartners, unwrap } from "../../src/index.js";
import { layerOf, registryOf } from "../fixtures.js";

// A plugin may replace any method by one of its own, which checks nothing.
const careless = {
  name: "careless",
  description: "",
  needs: [],
  fit: () => ok({ parameters: {} }),
  ensemble: (_, { layer }) => ({
    ...pairEnsemble(layer, { probability: () => 0.5 }),
    probability: () => 0.5,
    expectedWeight: () => 1,
    logAbsence: () => -Math.LN2,
    partners: () => ({}),
  }),
};
const registry = registryOf({ models: [careless] });
const nodes = { ids: ["2", "1", "0", "idle"], columns: {}, strength: Float64Array.of(1, 2, 3, 0) };
const fit = (model) => unwrap(reconstruct({ registry, model, nodes, links: 2 }));
const refusal = (code) => expect.objectContaining({ name: "RegrainError", code });

describe.each([
  ["an ensemble that was built directly", pairEnsemble(layerOf([1, 2, 3]), { probability: () => 0.5 })],
  ["a kernel model's ensemble", fit("poisson").ensemble],
  ["a plugin's own methods", fit("careless").ensemble],
])("%s", (_, ensemble) => {
  test("refuses all that is not a node's number, at either end", () => {
    for (const bad of ["1", -1, 3, 0.5, Number.NaN, undefined, null, true, 1n]) {
      for (const method of ["probability", "expectedWeight", "logAbsence"]) {
        expect(() => ensemble[method](bad, 2)).toThrow(refusal("bad-node"));
        expect(() => ensemble[method](2, bad)).toThrow(refusal("bad-node"));
      }
      expect(() => topPartners(ensemble, bad, "out", 1)).toThrow(refusal("bad-node"));
    }
  });

  test("refuses a wrong side, count or list of values", () => {
    const term = ({ probability }) => probability;
    expect(() => ensemble.neighbourSums(term, "both")).toThrow(refusal("bad-call"));
    expect(() => ensemble.neighbourSums(term, "out", new Float64Array(2))).toThrow(refusal("bad-call"));
    expect(() => ensemble.topPairs()).toThrow(refusal("bad-call"));
    expect(() => topPartners(ensemble, 0, "up", 1)).toThrow(refusal("bad-call"));
  });
});

test("look-up by id gives the gravity flow sᵢ·sⱼ/W*, before and after saving", () => {
  const fitted = fit("poisson");
  for (const model of [fitted, unwrap(openModel(fitted.model, registry))]) {
    expect(model.pair("2", 1).expectedWeight).toBeCloseTo((1 * 2) / 6, 12);
    expect(model.ensemble.layer.strength.out[model.numberOf("0")]).toBe(3);
    expect(() => model.pair("2", "3")).toThrow(refusal("unknown-node"));
  }
  expect(fitted.pair("idle", "1").probability).toBe(0);
  expect(() => fitted.numberOf("idle")).toThrow(/no flow/);
});

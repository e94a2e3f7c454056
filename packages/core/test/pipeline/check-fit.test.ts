import { expect, it } from "vitest";
import { buildNetwork, createRegistry, definePlugin, fitModel, ok, pairEnsemble, unwrap } from "../../src/index.js";

const layer = buildNetwork({
  ids: ["a", "b"],
  source: Int32Array.of(0),
  target: Int32Array.of(1),
  weight: Float64Array.of(1),
});

function refusal(more, coreApi = 2, probability = (_fit) => 0.5) {
  const model = {
    name: "m",
    description: "",
    needs: [],
    fit: () => ok({ parameters: {}, ...more }),
    ensemble: (fit) => pairEnsemble(layer, { probability: () => probability(fit) }),
  };
  const plugin = definePlugin({ name: "p", version: "1", description: "", coreApi, models: [model] });
  return fitModel(unwrap(createRegistry([plugin])), "m", layer, {}).left?.message;
}

it.each([
  [{ arrays: { a: Float64Array.of(1, Number.NaN) } }, /array a has NaN at 1/],
  [{ arrays: { a: [1] } }, /arrays.a must be Float64Array/],
  [{ linkRange: [2, 1] }, /linkRange is 2 to 1/],
  [{ factors: new Map() }, /key "factors".*does not keep/],
])("a fit that model.json would not keep is refused: %o", (more, message) => expect(refusal(more)).toMatch(message));

it("a plugin of core API 1 may keep a further key, unless its ensemble depends on it", () => {
  expect(refusal({ note: 0.3 }, 1)).toBeUndefined();
  expect(refusal({ note: 0.3 }, 1, (fit) => fit.note)).toMatch(/key "note"/);
});

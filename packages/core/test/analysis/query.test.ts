import { expect, test } from "vitest";
import { openModel, query, topPartners, unwrap } from "../../src/index.js";
import { ids, matrices, registry, rising, savedModel } from "./support.js";

const model = savedModel();
const ask = async (more) => unwrap(await query({ registry, model, samples: 21, seed: 3, ...more }));

test("where p rises with strength, the likeliest partners are the strongest other nodes", async () => {
  const { pairs } = await ask({ partnersOf: ["firm10"], top: 2, samples: 0 });
  expect(pairs.map(({ source, target, side }) => `${source} ${target} ${side}`)).toEqual([
    "firm23 firm10 in",
    "firm22 firm10 in",
    "firm10 firm11 out",
    "firm10 firm12 out",
  ]);
  expect(pairs[0]).toMatchObject({ lower: null, sourceName: "The firm23", sourceGroup: "firm2" });
  expect(pairs[0].probability).toBeCloseTo(-Math.expm1(-model.fit.parameters.delta * 14.5 * 14.5), 12);
});

test("no more partners are listed than can link, and an ensemble's own way is used", () => {
  const { ensemble } = unwrap(openModel(model, registry));
  const all = topPartners(ensemble, 0, "out", 99);
  expect([...all.target]).toEqual([...ids.keys()].slice(1));
  expect(topPartners({ ...ensemble, partners: () => all }, 5, "in", 1)).toBe(all);
});

test.each([true, false])("bands are those of the samples, zeros included (directed: %s)", async (directed) => {
  const own = savedModel(directed);
  const listed = [
    [13, 0],
    [0, 13],
    [13, 0],
    [12, 11],
  ];
  const { pairs } = await ask({ model: own, pairs: listed.map((pair) => pair.map((node) => ids[node])) });
  const samples = matrices(own, 3, 21);
  for (const [at, pair] of listed.entries()) {
    const [source, target] = directed ? pair : rising(pair);
    const flows = rising(samples.map((matrix) => matrix[source][target]));
    expect([pairs[at].source, pairs[at].lower, pairs[at].upper]).toEqual([ids[pair[0]], flows[1], flows[19]]);
  }
});

test("a name given for an id leads to the id, and a question must be of one kind", async () => {
  const nodes = { ids: ["firm15"], columns: { name: ["Amsterdam"] } };
  await expect(ask({ nodes, partnersOf: ["amsterdam"] })).rejects.toThrow('Did you mean "firm15" (Amsterdam)?');
  await expect(ask({})).rejects.toThrow(/either/);
});

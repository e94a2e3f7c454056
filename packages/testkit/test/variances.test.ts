import { ok } from "@regrain/core";
import { expect, test } from "vitest";
import { outcomeOf, pluginOf, poisson } from "./support.js";

/** Samplers with the right p for every pair. `linker` makes one sample's rule for whether a pair is linked. */
const samplerOf = (linker) => ({
  name: "subject",
  description: "",
  prepare: ({ ensemble, given: { layer, partition } }) =>
    ok((random, emit) => {
      const links = linker(random);
      for (let i = 0; i < layer.size; i++) {
        for (let j = i; j < layer.size; j++) {
          const p = ensemble.probability(i, j);
          const cell = partition && 2 ** partition.groupOf[i] + 2 ** partition.groupOf[j];
          if (links(p, { row: i, cell })) emit(i, j, ensemble.expectedWeight(i, j) / p);
        }
      }
    }),
});

/** One random number for all the pairs that share a key. */
const sharing = (key) => (random) => {
  const numbers = new Map();
  return (p, pair) => {
    if (!numbers.has(pair[key])) numbers.set(pair[key], random());
    return numbers.get(pair[key]) < p;
  };
};

/** Systematic sampling, whose link count is all but fixed. */
const systematic = (random) => {
  let sum = random();
  return (p) => {
    const before = Math.floor(sum);
    sum += p;
    return Math.floor(sum) > before;
  };
};

function asModel(linker, needs) {
  const plugins = [pluginOf({ samplers: [samplerOf(linker)] }, "companion")];
  return outcomeOf(
    "variances",
    { models: [{ ...poisson, needs, alsoNeeds: () => needs, sampler: "subject" }] },
    { plugins },
  );
}

test.each([
  ["has a fixed link count", systematic],
  ["links a node's pairs together", sharing("row")],
  ["uses one random number", sharing("none")],
])("variances fails a sampler that %s, although its means are right", (_, linker) => {
  const samplers = [samplerOf(linker)];
  expect(outcomeOf("moments", { samplers }).status).toBe("passed");
  expect(outcomeOf("variances", { samplers })).toMatchObject({
    status: "failed",
    message: expect.stringMatching(/the number of links has the variance.*independent pairs/),
  });
});

test("a model that has the groups may tie links within a cell, but not across cells", () => {
  expect(asModel(sharing("cell"), ["partition", "coarseLinks"]).status).toBe("passed");
  expect(asModel(sharing("none"), ["partition", "coarseLinks"]).message).toMatch(/independent coarse cells/);
});

test("only a model that was told the link count may hold it fixed", () => {
  expect(asModel(systematic, ["links"]).status).toBe("passed");
  expect(asModel(systematic, ["partition", "coarseLinks"]).status).toBe("failed");
});

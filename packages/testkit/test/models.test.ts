import { andThen, fail, kernelEnsemble, kernelModel, ok, pairCount, pairEnsemble, unwrap } from "@regrain/core";
import { expect, test } from "vitest";
import { checkPlugin } from "../src/index.js";
import { outcomeOf, pluginOf, poisson } from "./support.js";

const withEnsemble = (change) => ({
  ...poisson,
  ensemble(...args) {
    const ensemble = poisson.ensemble(...args);
    return { ...ensemble, ...change(ensemble) };
  },
});

const withFit = (change) => ({
  ...poisson,
  fit: (given, ...rest) => andThen(poisson.fit(given, ...rest), (fit) => ok(change(fit, given))),
});

const scaled = (fit, factor) => ({ parameters: { delta: fit.parameters.delta * factor } });

const uniform = {
  name: "subject",
  description: "",
  needs: ["links"],
  fit: ({ layer, links }) => ok({ parameters: { p: links / pairCount(layer) } }),
  ensemble: ({ parameters }, { layer }) => pairEnsemble(layer, { probability: () => parameters.p, weight: () => 1 }),
};

function keepsItsFit() {
  let last = null;
  return {
    ...poisson,
    fit(...args) {
      last = unwrap(poisson.fit(...args));
      return ok(last);
    },
    ensemble: (_, ...rest) => poisson.ensemble(last, ...rest),
  };
}

const withLoopsTimes = (factor, method = "ensemble") => ({
  ...poisson,
  [method](...args) {
    const { layer, probability, expectedWeight } = poisson[method](...args);
    return pairEnsemble(layer, { probability, weight: (i, j) => expectedWeight(i, j) * (i === j ? factor : 1) });
  },
});

let fits = 0;

const BROKEN = [
  ["calibration", "misses by 0.01%", withFit((fit) => scaled(fit, 1.0001)), /the sum of all p/],
  [
    "calibration",
    "is wrong only when given the fine link count",
    withFit((fit, { links }) => scaled(fit, links ? 1.01 : 1)),
    /the sum of all p is/,
  ],
  ["pairs", "has p above 1", { ...poisson, ...kernelModel({ ...poisson, probability: (t) => t }) }, /outside \[0, 1]/],
  [
    "pairs",
    "is not symmetric",
    withEnsemble((own) => ({ probability: (i, j) => own.probability(i, j) / (i < j ? 1 : 2) })),
    /differs from its reverse/,
  ],
  ["pairs", "has a wrong logAbsence", withEnsemble(() => ({ logAbsence: () => -1 })), /logAbsence/],
  ["pairs", "has links without flow", withEnsemble(() => ({ expectedWeight: () => 0 })), /both positive/],
  ["sums", "miscounts links", withEnsemble((own) => ({ expectedLinks: () => own.expectedLinks() + 1e-4 })), /Links/],
  [
    "sums",
    "has wrong degrees only beyond the direct sums",
    withEnsemble((own) => (own.layer.size > 40 ? { expectedDegrees: own.expectedStrengths } : {})),
    /140 nodes.*expectedDegrees/,
  ],
  ["sums", "has wrong strengths", withEnsemble((own) => ({ expectedStrengths: own.expectedDegrees })), /Strengths/],
  [
    "sums",
    "ignores the neighbours' values",
    withEnsemble((own) => ({ neighbourSums: (term, side) => own.neighbourSums(term, side) })),
    /weighted neighbourSums/,
  ],
  [
    "top-pairs",
    "has a law that falls with the mass",
    {
      ...poisson,
      ensemble: (_, { layer }) => kernelEnsemble(layer, { probability: (m) => 1 / Math.log(m), weight: (m) => m }),
    },
    /probability falls/,
  ],
  [
    "top-pairs",
    "swaps the ends",
    withEnsemble((own) => ({
      topPairs(count) {
        const top = own.topPairs(count);
        return { ...top, source: top.target, target: top.source };
      },
    })),
    /cannot link/,
  ],
  ["units", "assumes a unit", { ...poisson, fit: () => ok({ parameters: { delta: 1e-9 } }) }, /all weights times/],
  ["units", "has flows without a unit", uniform, /the flow of/],
  ["saved-fit", "keeps its fit in a variable", keepsItsFit(), /through JSON/],
  [
    "saved-fit",
    "keeps a function in its fit",
    {
      ...withFit((fit) => ({ parameters: {}, recall: () => fit })),
      ensemble: (fit, ...rest) => poisson.ensemble(fit.recall(), ...rest),
    },
    /"recall", which model.json does not keep/,
  ],
  [
    "closure",
    "claims closure for t/(1 + t)",
    kernelModel({ ...poisson, probability: (t) => t / (1 + t), closedUnderAggregation: true }),
    /p between the groups/,
  ],
  [
    "closure",
    "has exact loops on the nodes and the paper's on the groups",
    {
      ...poisson,
      closedUnderAggregation: true,
      ensemble: ({ parameters: { delta } }, { layer }) =>
        kernelEnsemble(
          layer,
          {
            probability: (m) => -Math.expm1(-delta * m),
            logAbsence: (m) => -delta * m,
            weight: (m) => m / layer.totalStrength,
          },
          "exact",
        ),
    },
    /p between the groups \((\d), \1\)/,
  ],
  ["repeats", "fits differently each time", withFit((fit) => scaled(fit, 1 + 1e-9 * ++fits)), /second fit/],
  [
    "valid-samples",
    "draws each link twice",
    withEnsemble((own) => ({
      drawLinks: (random, emit) => own.drawLinks(random, (...link) => [emit(...link), emit(...link)]),
    })),
    /twice/,
  ],
  [
    "moments",
    "draws 5% too few links",
    withEnsemble((own) => ({
      drawLinks: (random, emit) => own.drawLinks(random, (...link) => random() < 0.95 && emit(...link)),
    })),
    /links on all pairs/,
  ],
  [
    "variances",
    "draws all its links with one random number",
    withEnsemble((own) => ({
      drawLinks(random, emit) {
        const only = random();
        pairEnsemble(own.layer, own).drawLinks(() => only, emit);
      },
    })),
    /in drawLinks\(\), the number of links has the variance/,
  ],
  ["diagonal", "forgets to halve an undirected loop", withLoopsTimes(2), /its loops carry twice/],
  ["diagonal", "halves an undirected loop twice", withLoopsTimes(0.5), /its loops carry half/],
  ["diagonal", "forgets to halve a group's loop", withLoopsTimes(2, "coarseEnsemble"), /coarse ensemble carry twice/],
  [
    "inputs-kept",
    "sorts the strengths in place",
    withFit((fit, { layer }) => layer.strength.out.sort() && fit),
    /changed its input/,
  ],
];

test.each(BROKEN)("%s fails a model that %s", (check, _, model, message) => {
  expect(outcomeOf(check, { models: [model] })).toMatchObject({
    status: "failed",
    message: expect.stringMatching(message),
  });
});

test("the model that these are made from passes every check but that of totals, which it does not claim", () => {
  const { outcomes } = checkPlugin(pluginOf({ models: [{ ...poisson, closedUnderAggregation: true }] }));
  const tried = outcomes.slice(1).filter(({ check }) => check !== "totals");
  expect(tried.filter(({ status }) => status !== "passed")).toEqual([]);
  expect(new Set(BROKEN.map(([check]) => check))).toEqual(new Set(tried.map(({ check }) => check)));
});

test("without a coarse ensemble, the coarse target is checked through independent pairs", () => {
  const models = [{ ...poisson, coarseEnsemble: undefined }];
  // Only here is the paper's loop of a group the sum of the pairs inside it.
  expect(outcomeOf("calibration", { models }, { conventions: [{ directed: true, selfLoops: true }] }).status).toBe(
    "passed",
  );
  expect(outcomeOf("calibration", { models })).toMatchObject({
    status: "blocked",
    message: expect.stringMatching(/target is unknown/),
  });
});

test("a model that refuses a kind of network is blocked until that kind is left out", () => {
  const fit = (given, ...rest) => (given.layer.directed ? fail("directed", "No arrows.") : poisson.fit(given, ...rest));
  const models = [{ ...poisson, fit }];
  expect(outcomeOf("sums", { models }, { conventions: [{}, { directed: true }] })).toMatchObject({
    status: "blocked",
    message: expect.stringMatching(/On a directed network.*No arrows.*conventions/),
  });
  expect(outcomeOf("sums", { models }, { conventions: [{}] }).status).toBe("passed");
  expect(outcomeOf("sums", { models }, { conventions: [] }).status).toBe("blocked");
});

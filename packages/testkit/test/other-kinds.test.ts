import { degrees, fail, ok, partitionByLabel } from "@regrain/core";
import { findRoot } from "@regrain/numerics";
import { describe, expect, test } from "vitest";
import { checkPlugin } from "../src/index.js";
import { outcomeOf, pluginOf } from "./support.js";

const subject = { name: "subject", description: "" };
let calls = 0;

/** The `sound` contribution passes every check of its kind, and each is failed by one of the `broken` variants. */
function describeKind(kind, sound, broken) {
  describe(kind, () => {
    test("a sound one passes every check", () => {
      const plugin = pluginOf({ [kind]: [{ ...subject, ...sound }] });
      const { outcomes } = checkPlugin(plugin, { conventions: [{ selfLoops: true }] });
      expect(outcomes.filter(({ status }) => status !== "passed")).toEqual([]);
      expect(new Set(broken.map(([check]) => check))).toEqual(new Set(outcomes.slice(1).map(({ check }) => check)));
    });
    test.each(broken)("%s fails one that %s", (check, _, change, message) => {
      expect(outcomeOf(check, { [kind]: [{ ...subject, ...sound, ...change }] })).toMatchObject({
        status: "failed",
        message: expect.stringMatching(message),
      });
    });
  });
}

const grouping = (change) => ({
  partition: (input) => {
    const partition = partitionByLabel(input.nodes.columns.group);
    return ok({ ...partition, ...change(partition, input) });
  },
});

describeKind(
  "aggregators",
  grouping(() => ({})),
  [
    ["partition", "has an empty group", grouping((own) => ({ groups: own.groups + 1 })), /empty/],
    ["partition", "repeats a name", grouping((own) => ({ names: own.names.map(() => "x") })), /name of its own/],
    ["partition", "returns no Result", { partition: ({ nodes }) => partitionByLabel(nodes.ids) }, /must return ok/],
    ["conservation", "leaves a node out", grouping((own) => ({ groupOf: own.groupOf.with(7, -1) })), /should be/],
    [
      "order",
      "names a group after its first row",
      grouping((own, { nodes }) => ({ names: own.names.map((_, group) => nodes.ids[own.groupOf.indexOf(group)]) })),
      /rows are shuffled/,
    ],
    [
      "order",
      "reads the first row of distances",
      grouping((own, { distances }) => ({ names: own.names.map((name) => name + distances?.km[0]) })),
      /with distances.*rows are shuffled/,
    ],
    ["repeats", "counts its calls", grouping((own) => ({ names: own.names.map(() => `${++calls}`) })), /two runs/],
    ["inputs-kept", "sorts the ids", grouping((_, { nodes }) => nodes.ids.sort() && {}), /changed its input/],
  ],
);

const solving = (change, otherwise = () => fail("no-convergence", "No root.")) => ({
  solve({ value, target, start }) {
    const root = findRoot(value, target, start);
    return root === undefined ? otherwise(start) : change(root);
  },
});

describeKind("calibrators", solving(ok), [
  ["roots", "stops early", solving((root) => ok(root * 1.0001)), /should be/],
  ["roots", "searches only up to 1e6", solving((root) => (root < 1e6 ? ok(root) : fail("x", "Too far."))), /Too far/],
  ["no-root", "returns its guess", solving(ok, ok), /there is none/],
  ["repeats", "counts its calls", solving((root) => ok(root * (1 + 1e-12 * ++calls))), /two runs/],
]);

/** `change` gets each link of a sound sample, and returns the links to emit in its place. */
const drawing = (change, stream = (random) => random) => ({
  prepare: ({ ensemble }) =>
    ok((given, emit) => {
      const random = stream(given);
      ensemble.drawLinks(random, (source, target, { probability, weight }) => {
        const link = [source, target, (-Math.log(random()) * weight) / probability];
        for (const changed of change(link, { probability, weight })) emit(...changed);
      });
    }),
});

const same = (link) => [link];

describeKind("samplers", drawing(same), [
  ["valid-samples", "swaps the ends", drawing(([i, j, w]) => [[j, i, w]]), /source ≤ target/],
  ["valid-samples", "draws a weight of 0", drawing(([i, j]) => [[i, j, 0]]), /the weight 0/],
  ["moments", "draws weights 5% too large", drawing(([i, j, w]) => [[i, j, 1.05 * w]]), /weights drawn on all pairs/],
  ["moments", "forgets to divide by p", drawing(([i, j], { weight }) => [[i, j, weight]]), /weights drawn/],
  ["moments", "doubles the loops", drawing(([i, j, w]) => [[i, j, i === j ? 2 * w : w]]), /weights drawn/],
  ["moments", "leaves out the loops", drawing(([i, j, w]) => (i === j ? [] : [[i, j, w]])), /links on/],
  [
    "moments",
    "never links one pair, which the totals hardly show",
    drawing(([i, j, w]) => (i === 0 && j === 1 ? [] : [[i, j, w]])),
    /is linked in/,
  ],
  [
    "variances",
    "uses one number per sample",
    drawing(same, (random) => {
      const only = random();
      return () => only;
    }),
    /has the variance/,
  ],
  ["repeats", "keeps state", drawing(([i, j, w]) => [[i, j, w + ++calls]]), /one seed gave two/],
  ["repeats", "ignores its stream", drawing(same, () => () => 0.3), /two seeds gave the same/],
  [
    "inputs-kept",
    "sorts the strengths",
    { prepare: ({ given }) => given.layer.strength.out.sort() && ok(() => {}) },
    /changed its input/,
  ],
]);

const scoring = (score, profiles = () => ({})) => ({
  evaluate: (input) => ({ scores: { gap: score(input) }, profiles: profiles(input) }),
});
const gap = ({ truth, ensemble }) => Math.abs(ensemble.expectedLinks() - truth.weight.length);
const statistic = (layer) => (links) => ({ k: degrees({ ...layer, ...links }).out });

describeKind("metrics", { scores: { gap: { description: "", better: "lower" } }, ...scoring(gap), statistic }, [
  ["outputs", "gives NaN", scoring(() => Number.NaN), /gap is NaN/],
  ["outputs", "declares no score", { scores: undefined }, /do not declare/],
  ["outputs", "gives a short profile", scoring(gap, () => ({ x: new Float64Array(3) })), /one value per node/],
  ["order", "looks at the first node", scoring(({ truth }) => truth.strength.out[0]), /renumbered, gap/],
  [
    "order",
    "takes the links to be sorted",
    { statistic: (layer) => (links) => ({ k: new Float64Array(layer.size).fill(links.source[0]) }) },
    /links shuffled/,
  ],
  [
    "order",
    "does not clear the array that it reuses",
    {
      statistic(layer) {
        const k = new Float64Array(layer.size);
        return (links) => {
          for (const node of links.source) k[node]++;
          return { k };
        };
      },
    },
    /links shuffled/,
  ],
  ["direction", "has better the wrong way", { scores: { gap: { description: "", better: "higher" } } }, /truth itself/],
  ["repeats", "counts its calls", scoring(() => ++calls), /two runs/],
  ["inputs-kept", "sorts the weights", scoring(({ truth }) => truth.weight.sort()[0]), /changed its input/],
]);

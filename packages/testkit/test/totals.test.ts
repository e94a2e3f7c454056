import { ok, pairEnsemble } from "@regrain/core";
import { expect, test } from "vitest";
import { outcomeOf, pluginOf } from "./support.js";

// A model that keeps every total: s_i·s_j·F_IJ/(S_I·S_J), with a link wherever that is positive.
function blockFlows({ layer: { strength }, partition: { groups, groupOf }, coarseFlows: { source, target, weight } }) {
  const [cells, out, into] = [groups * groups, groups, groups].map((length) => new Float64Array(length));
  for (const [at, flow] of weight.entries()) {
    cells[source[at] * groups + target[at]] = flow;
    out[source[at]] += flow;
    into[target[at]] += flow;
  }
  return (i, j) => {
    const cell = cells[groupOf[i] * groups + groupOf[j]];
    return cell && (cell * strength.out[i] * strength.in[j]) / (out[groupOf[i]] * into[groupOf[j]]);
  };
}

const gravity =
  ({ layer: { strength, totalStrength } }) =>
  (i, j) =>
    (strength.out[i] * strength.in[j]) / totalStrength;

/** Its samples are the flows `drawn`, whatever it states. */
function keeper({ stated = blockFlows, drawn = stated, p = () => 1, fit = {}, ...rest }) {
  const model = {
    name: "subject",
    description: "",
    needs: ["partition", "coarseFlows"],
    keepsTotals: true,
    sampler: "fixed",
    fit: () => ok({ parameters: {}, ...fit }),
    ensemble(_, given) {
      const weight = stated(given);
      return pairEnsemble(given.layer, { weight, probability: (i, j) => (weight(i, j) > 0 ? p(i, j, given) : 0) });
    },
    ...rest,
  };
  const prepare = ({ given }) => {
    const [flow, nodes] = [drawn(given), [...given.layer.strength.out.keys()]];
    return ok((_, emit) => {
      for (const i of nodes) for (const j of nodes) if (flow(i, j) > 0) emit(i, j, flow(i, j));
    });
  };
  return { model, plugins: [pluginOf({ samplers: [{ name: "fixed", description: "", prepare }] }, "companion")] };
}

const conventions = [{ directed: true, selfLoops: true }];
function outcome(check, variant) {
  const { model, plugins } = keeper(variant);
  return outcomeOf(check, { models: [model] }, { plugins, conventions });
}

const scaled = (factor) => (given) => {
  const flow = blockFlows(given);
  return (i, j) => factor * flow(i, j);
};

test.each(["totals", "moments", "variances", "diagonal", "repeats"])(
  "%s passes a model that keeps its totals",
  (check) => {
    expect(outcome(check, {}).status).toBe("passed");
  },
);

test("balancing may add 4% of links", () => {
  expect(outcome("moments", { p: () => 1 / 1.04 }).status).toBe("passed");
});

test.each([
  ["totals", "expects 0.01% too much", { stated: scaled(1.0001) }, /in the expected flows, the out-strength/],
  ["totals", "draws 0.2% too much", { drawn: scaled(1.002) }, /in sample 1, the out-strength/],
  ["totals", "expects the nodes' totals alone", { stated: gravity }, /in the expected flows, the coarse cell/],
  ["totals", "draws the nodes' totals alone", { drawn: gravity }, /in sample 1, the coarse cell/],
  ["totals", "ignores the known pairs", { uses: () => ["knownPairs"] }, /given knownPairs.*the known pair/],
  ["moments", "adds 6% of links", { p: () => 1 / 1.06 }, /links on all pairs.*within 5%/],
  ["moments", "draws outside its range", { fit: { linkRange: [10, 20] } }, /only 0 of 100 samples/],
  ["variances", "always draws the same links", { p: () => 0.97 }, /too alike/],
  ["repeats", "has uncertain links and one sample", { p: () => 0.97 }, /two seeds gave the same/],
  ["calibration", "expects a count outside its range", { fit: { linkRange: [10, 20] } }, /outside its linkRange/],
])("%s fails a model that %s", (check, _, variant, message) => {
  expect(outcome(check, variant)).toMatchObject({ status: "failed", message: expect.stringMatching(message) });
});

test("diagonal fails a model that doubles the flow inside a group", () => {
  const stated = (given) => {
    const [flow, { groupOf }] = [blockFlows(given), given.partition];
    return (i, j) => flow(i, j) * (groupOf[i] === groupOf[j] ? 2 : 1);
  };
  expect(outcome("diagonal", { stated }).message).toMatch(/inside groups carry twice/);
});

test("diagonal does not pass a model that meets no total", () => {
  expect(outcome("diagonal", { stated: scaled(3) }).status).toBe("unclaimed");
});

test("moments fails a pool that drifts while the link count holds", () => {
  const p = (i, j) => (i === j && i < 12 ? 0.4 : 1);
  expect(outcome("moments", { p }).message).toMatch(/links on loops.*within 25%/);
});

import { describe, expect, it } from "vitest";
import {
  allPairs,
  blockKey,
  expectRelative,
  flowsByBlock,
  observe,
  open,
  randomCase,
  SHAPES,
  tryFit,
} from "./support.js";

const SPECS = ["wmsm-links", "wmsm-flows", "wmsm-flows:calibrate=fine", "wmsm-dispersed"];
const failure = (code, text) => ({ left: { code, message: expect.stringContaining(text) } });

describe.each(SHAPES)("directed $directed, self-loops $selfLoops", (shape) => {
  const network = { nodes: 100, groups: 15, events: 300, spread: 2, ...shape };
  const known = randomCase(network);
  const pairs = allPairs(known.truth);
  const fineFit = (links) => tryFit("wmsm-flows:calibrate=fine", { ...known, links });

  it.each(SPECS)(
    "%s expects as many links as the sum over all pairs, also in groups large enough to compress",
    (spec) => {
      // Two large groups and many small ones.
      const { truth } = randomCase({ ...network, nodes: 260, events: 1500 });
      const rows = Array.from(truth.weight, (flow, link) => [truth.source[link], truth.target[link], flow]);
      const { ensemble } = open(
        spec,
        observe(rows, (node) => (node < 200 ? node % 2 : node >> 2), shape),
      );
      const direct = allPairs(ensemble.layer).reduce((sum, [i, j]) => sum + ensemble.probability(i, j), 0);
      expectRelative(ensemble.expectedLinks(), direct, 1e-11);
    },
  );

  it.each(SPECS.slice(1))("the expected flows of %s add up to the coarse table", (spec) => {
    const { ensemble } = open(spec, known);
    const [observed, expected] = [flowsByBlock(known), new Map()];
    for (const [i, j] of pairs) {
      expected.set(blockKey(known, i, j), (expected.get(blockKey(known, i, j)) ?? 0) + ensemble.expectedWeight(i, j));
    }
    for (const [key, flow] of expected) expectRelative(flow, observed.get(key) ?? 0, 1e-13);
  });

  it.each(SPECS)("%s gives the same probabilities in any unit", (spec) => {
    const { ensemble } = open(spec, known);
    for (const unit of [1e-30, 1e30]) {
      expectRelative(
        open(spec, randomCase({ ...network, unit })).ensemble.expectedLinks(),
        ensemble.expectedLinks(),
        1e-9,
      );
    }
  });

  it("the coarse ensemble expects the observed number of coarse links, and only a coarse fit has one", () => {
    for (const spec of SPECS.slice(0, 2)) {
      expectRelative(open(spec, known).coarseEnsemble().expectedLinks(), known.coarseFlows.weight.length, 1e-11);
    }
    for (const spec of SPECS.slice(2)) expect(open(spec, known).coarseEnsemble()).toBeUndefined();
  });

  it("calibrate=fine meets every count from the coarse one to just below the possible one, and refuses the rest", () => {
    const { ensemble } = open("wmsm-flows", known);
    const [least, most] = [
      known.coarseFlows.weight.length,
      pairs.filter(([i, j]) => ensemble.probability(i, j) > 0).length,
    ];
    for (const links of [least, least + 1, known.links, most - 1]) {
      expectRelative(open("wmsm-flows:calibrate=fine", { ...known, links }).ensemble.expectedLinks(), links, 1e-11);
    }
    expect(fineFit(least - 1)).toMatchObject(failure("impossible-link-count", `${least} flows needs one`));
    for (const links of [most, most + 1]) {
      expect(fineFit(links)).toMatchObject(failure("impossible-link-count", `below ${most.toLocaleString("en-US")},`));
    }
  });

  it.each(SPECS)("%s returns the table itself when every group is one node", (spec) => {
    const single = randomCase({ ...network, nodes: 20, groups: 1e6, events: 60 });
    const { ensemble, warnings } = open(spec, single);
    const flows = flowsByBlock(single);
    for (const [i, j] of allPairs(single.truth)) {
      expectRelative(ensemble.probability(i, j), Number(flows.has(blockKey(single, i, j))), 1e-14);
    }
    expect(warnings).toEqual([]);
  });
});

describe.each(SPECS)("%s", (spec) => {
  // Nodes 0 and 1 only send, 2 and 3 only receive, and each is a group.
  const rows = [
    [0, 2, 1],
    [1, 3, 2],
  ];
  const withFlows = (source, target, weight) => ({
    ...observe(rows, (node) => node, { directed: true }),
    coarseFlows: {
      source: Int32Array.from(source),
      target: Int32Array.from(target),
      weight: Float64Array.from(weight),
    },
  });

  it("refuses a flow inside a group of one node without self-loops", () => {
    expect(tryFit(spec, withFlows([0, 1], [2, 1], [1, 7.5]))).toMatchObject(failure("impossible-flow", "7.5 inside"));
  });

  it("refuses a flow from a group that sends nothing", () => {
    expect(tryFit(spec, withFlows([0, 3], [2, 1], [1, 2]))).toMatchObject(failure("impossible-flow", "send nothing"));
  });

  it("refuses a table with no positive flow", () => {
    expect(tryFit(spec, withFlows([0], [2], [0]))).toMatchObject(failure("empty-layer", "no positive flow"));
  });
});

describe("a complete coarse table", () => {
  const known = randomCase({ nodes: 120, groups: 3, events: 600 });

  it.each(SPECS.slice(0, 2))("is refused by %s, which names the models that can use it", (spec) => {
    expect(tryFit(spec, known)).toMatchObject(failure("complete-layer", "wmsm-flows:calibrate=fine"));
  });

  it("serves wmsm-flows:calibrate=fine", () => {
    expectRelative(open("wmsm-flows:calibrate=fine", known).ensemble.expectedLinks(), known.links, 1e-11);
  });
});

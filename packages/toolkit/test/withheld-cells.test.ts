import { describe, expect, test } from "vitest";
import { reconstruct } from "../src/index.js";
import { flows } from "./support.js";

const withheld = (text) => flows(text).map((row) => ({ ...row, value: Number.isNaN(row.value) ? null : row.value }));
const cellOf = (sample, from, to) =>
  sample.reduce((sum, { source, target, value }) => (source[0] === from && target[0] === to ? sum + value : sum), 0);
const nodesOf = (totals) =>
  Object.entries(totals).map(([id, [out, into]]) => ({ id, group: id[0], strength_out: out, strength_in: into }));
/** Four nodes for each group, which share its totals as 4:3:2:1. */
const nodesWith = (totals) =>
  Object.entries(totals).flatMap(([group, [out, into]]) =>
    [4, 3, 2, 1].map((tenths) => ({
      id: group + tenths,
      group,
      strength_out: (out * tenths) / 10,
      strength_in: (into * tenths) / 10,
    })),
  );

describe("if every group has a withheld cell", () => {
  const table = withheld("A A x / A B 30 / A C 20 / B A 10 / B B x / B C 40 / C A 25 / C B 15 / C C x");
  const nodes = nodesWith({ A: [2050, 2035], B: [3050, 3045], C: [1540, 1560] });

  test.each([1, 1e-3, 1e3])(
    "a diagonal that holds nearly all is what the totals leave, in a unit of %d",
    async (unit) => {
      const coarse = table.map((row) => ({ ...row, value: row.value && row.value * unit }));
      const sample = (await reconstruct({ nodes, coarse, directed: true })).sample();
      const inner = [..."ABC"].map((group) => cellOf(sample, group, group) / unit);
      expect(inner).toEqual([2000, 3000, 1500].map((flow) => expect.closeTo(flow, 2)));
    },
  );

  test("a small group's published cells do not set the unit", async () => {
    const strengths = { A1: 1000, A2: 800, A3: 700, B1: 300, B2: 220, B3: 190 };
    const model = await reconstruct({
      nodes: Object.entries(strengths).map(([id, strength]) => ({ id, group: id[0], strength })),
      coarse: withheld("A A 900 / A B x / B B 5"),
    });
    expect(cellOf(model.sample(), "A", "B")).toBeCloseTo(2500 - 2 * 900, 2);
  });
});

test("a first guess for an inner flow that its nodes cannot carry is corrected, not refused", async () => {
  // From a1→b1 90, a1→a2 1, b1→a1 90, b1→b2 1 and b2→a2 1. Gravity would put half of all inside the groups.
  const totals = { a1: [91, 90], a2: [0, 2], b1: [91, 90], b2: [1, 1] };
  const model = await reconstruct({
    nodes: nodesOf(totals),
    coarse: withheld("a a x / a b x / b a x / b b 1"),
    directed: true,
  });
  expect(cellOf(model.sample(), "a", "b")).toBeCloseTo(90, 2);
});

test("withheld cells may be empty, so they do not raise the least link count", async () => {
  const nodes = [..."abc"].map((id) => ({ id, group: id, strength_out: 5, strength_in: 5 }));
  const coarse = withheld("a b x / a a x / b a x / b b x / c c 5");
  const { warnings } = await reconstruct({ nodes, coarse, directed: true, selfLoops: true, links: 3 });
  expect(warnings.map(({ code }) => code)).toContain("few-links");
});

describe("with three groups whose true cells are known", () => {
  const TRUE = "A A 500 / A B 450 / A C 3 / B A 200 / B B 400 / B C 2 / C A 700 / C B 100 / C C 300";
  const TOTALS = { A: [953, 1400], B: [602, 950], C: [1100, 305] };
  const hiding = (pattern) =>
    flows(TRUE).map((row) => (pattern.test(row.source + row.target) ? { ...row, value: null } : row));
  const LOW = nodesWith({ A: [943, 1410], B: [596, 940], C: [1110, 301] });
  const call = (options) => reconstruct({ nodes: nodesWith(TOTALS), directed: true, ...options });

  test("small cells that are lost in the gap between the sources are small, and not empty", async () => {
    const sample = (await call({ nodes: LOW, coarse: hiding(/[AB]C/) })).sample();
    for (const from of "AB") expect(cellOf(sample, from, "C")).toSatisfy((flow) => flow > 0 && flow < 0.02 * 305);
  });

  test("a known flow in such a cell is kept", async () => {
    const model = await call({ nodes: LOW, coarse: hiding(/AC/), known: flows("A4 C4 3") });
    expect(model.pair("A4", "C4").expectedWeight).toBe(3);
  });

  test("the purchases alone fix a withheld row", async () => {
    const nodes = nodesWith(TOTALS).map(({ strength_out, ...node }) => node);
    const sample = (await call({ nodes, coarse: hiding(/^C/) })).sample();
    expect([..."ABC"].map((to) => cellOf(sample, "C", to))).toEqual(
      [700, 100, 300].map((flow) => expect.closeTo(flow, 2)),
    );
  });

  test("a table that is turned round is named as such, though its diagonal is withheld", async () => {
    const coarse = hiding(/(.)\1/).map(({ source, target, value }) => [target, source, value]);
    const { warnings } = await call({ coarse });
    expect(warnings.find(({ code }) => code === "totals-mismatch").message).toContain("turned round");
  });

  test.each([1000, 900])(
    "a node whose sales are all known keeps its total, in a group whose nodes have %i",
    async (sold) => {
      const nodes = nodesWith({ ...TOTALS, A: [sold, 1400] });
      const sales = flows(`A1 A 50 / A1 B ${sold / 10 - 50} / A1 C 0`);
      const sample = (await call({ nodes, coarse: flows(TRUE), sales })).sample();
      const soldBy = (id) => sample.reduce((sum, { source, value }) => (source === id ? sum + value : sum), 0);
      expect(soldBy("A1")).toBeCloseTo(sold / 10, 3);
      expect(soldBy("A4")).toBeCloseTo(((953 - sold / 10) * 4) / 9, 3);
    },
  );

  test("sales that exceed a cell are refused with a word on the rescaling", async () => {
    const options = { nodes: nodesWith({ ...TOTALS, C: [1100, 280] }), coarse: flows(TRUE), sales: flows("A1 C 3") };
    await expect(call({ ...options, trust: "nodes" })).rejects.toThrow(/first scaled to the nodes' totals/);
    expect(cellOf((await call(options)).sample(), "A", "C")).toBeCloseTo(3, 3);
  });
});

test("where the sources disagree, a withheld inner flow gives way to what its nodes can carry", async () => {
  // a2 has 4 in all, so no more can flow inside a. The totals leave 30 and 32 for it.
  const totals = { a1: [128, 130], a2: [2, 2], b1: [60, 60], b2: [50, 50] };
  const model = await reconstruct({
    nodes: nodesOf(totals),
    coarse: withheld("a a x / a b 100 / b a 100 / b b 10"),
    directed: true,
  });
  expect(cellOf(model.sample(), "a", "a")).toSatisfy((flow) => flow > 0 && flow < 4);
});

test("a group that only sells does not stop a table with a withheld diagonal and gaps", async () => {
  const nodes = nodesWith({ A: [205, 398], B: [296, 205], C: [101, 0] });
  const model = await reconstruct({
    nodes,
    coarse: withheld("A A x / A B 100 / B A 200 / B B x / C A 100"),
    directed: true,
  });
  expect(cellOf(model.sample(), "C", "A")).toBeCloseTo(100, 3);
});

import { describe, expect, test } from "vitest";
import { reconstruct, stress } from "../src/index.js";
import { at, file, flows, RING, refusal } from "./support.js";

const groupOf = (id) => id[0];
const sumOf = (rows, holds) => rows.reduce((sum, row) => (holds(row) ? sum + row.value : sum), 0);
/** Samples promise 0.1%. */
const expectKept = (found, given) => expect(Math.abs(found - given)).toBeLessThanOrEqual(1e-3 * given);

/** Adds up the rows whose ends have the same labels. */
function merged(rows, sourceLabel, targetLabel) {
  const cells = new Map();
  for (const { source, target, value } of rows) {
    const ends = { source: sourceLabel(source), target: targetLabel(target) };
    const key = JSON.stringify(ends);
    cells.set(key, { ...ends, value: value + (cells.get(key)?.value ?? 0) });
  }
  return [...cells.values()];
}

/** Fifteen nodes in three groups, of which some only buy or only sell. */
function truth(seed) {
  let state = seed * 7919;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const ids = [..."abc"].flatMap((group) => [1, 2, 3, 4, 5].map((number) => group + number));
  const edges = ids.flatMap((source) =>
    ids.flatMap((target) =>
      source !== target && random() < 0.2 ? { source, target, value: Math.ceil(Math.exp(6 * random())) } : [],
    ),
  );
  return { ids, edges, some: (rows) => rows.filter(() => random() < 0.3), coarse: merged(edges, groupOf, groupOf) };
}

describe.each([
  ["strength_out", "source"],
  ["strength_in", "target"],
])("with only %s", (column, end) => {
  const seeds = Array.from({ length: 12 }, (_, seed) => seed + 1);
  test.each(seeds)("true scraps are accepted, and a sample keeps them and the totals (%i)", async (seed) => {
    const { ids, edges, some, coarse } = truth(seed);
    const totalOf = (rows, id) => sumOf(rows, (row) => row[end] === id);
    const nodes = ids.map((id) => ({ id, group: groupOf(id), [column]: totalOf(edges, id) }));
    const labels = { known: [String, String], purchases: [groupOf, String], sales: [String, groupOf] };
    const kind = Object.keys(labels)[seed % 3];
    const scraps = some(merged(edges, ...labels[kind]));
    const sample = (await reconstruct({ nodes, coarse, directed: true, [kind]: scraps })).sample(seed);

    for (const id of ids) expectKept(totalOf(sample, id), totalOf(edges, id));
    for (const [rows, ends] of [
      [scraps, labels[kind]],
      [coarse, [groupOf, groupOf]],
    ]) {
      const found = merged(sample, ...ends);
      for (const { source, target, value } of rows)
        expectKept(
          sumOf(found, (row) => row.source === source && row.target === target),
          value,
        );
    }
  });
});

const EDGES = flows("a1 b1 6 / a2 b2 4 / a1 b2 2 / b1 a1 3 / b2 a2 1 / b1 a2 4");
const COARSE = merged(EDGES, groupOf, groupOf);
const NODES = ["a1", "a2", "b1", "b2"].map((id) => ({
  id,
  group: groupOf(id),
  strength_out: sumOf(EDGES, ({ source }) => source === id),
  strength_in: sumOf(EDGES, ({ target }) => target === id),
}));

test("a failure to keep the totals says that one side of them is an estimate", () =>
  expect(
    reconstruct({
      nodes: NODES.map(({ strength_in, ...node }) => node),
      coarse: COARSE,
      known: flows("a1 b1 0 / a2 b1 0"),
      directed: true,
    }),
  ).rejects.toEqual(refusal("impossible-totals", /strength_in, which was only estimated/)));

test("purchases from a group that is excluded are passed over", async () => {
  const model = await reconstruct({
    nodes: NODES,
    coarse: [...COARSE, ...flows("ROW a 9")],
    purchases: flows("ROW a1 9 / b a1 3"),
    excludeGroups: ["ROW"],
    directed: true,
  });
  expect(sumOf(model.sample(), ({ target }) => target === "a1")).toBeCloseTo(3, 3);
});

test.each(["degree_out", "out_degree", "Degree (out)"])("a column called %s gives the degrees", async (header) => {
  const degrees = [2, 1, 2, 1];
  const nodes = file(
    "degrees.csv",
    NODES.map((node, row) => ({ ...node, [header]: degrees[row] })),
  );
  const { result } = await reconstruct({ nodes, coarse: COARSE, directed: true });
  expect(result.expectedLinks).toBeCloseTo(6, 0);
});

describe("a stress test", () => {
  const call = (nodes) => stress({ edges: EDGES, nodes, analyses: ["debtrank"] });
  const banks = NODES.map((node) => ({ ...node, "Equity (EUR)": 50, size: 1 }));

  test("warns if the node table's strengths show that it is in another unit", async () => {
    const inUnits = banks.map((node) => ({
      ...node,
      strength_out: 1000 * node.strength_out,
      strength_in: 1000 * node.strength_in,
    }));
    expect((await call(banks)).warnings).toEqual([]);
    expect((await call(inUnits)).warnings).toMatchObject([
      { code: "other-unit", message: expect.stringMatching(/factor of 1,000 below/) },
    ]);
  });

  test("refuses a node table with none of the network's nodes", () =>
    expect(call(banks.map((node) => ({ ...node, id: node.id.toUpperCase() })))).rejects.toEqual(
      refusal("unknown-node", /none of the network's nodes/),
    ));
});

test("options for reading are refused beside rows, on which they would do nothing", () =>
  expect(reconstruct({ nodes: NODES, coarse: COARSE, read: { exclude: ["a1"] } })).rejects.toEqual(
    refusal("bad-call", /no file is given/),
  ));

test("a model answers for pairs that are rows of a sample, and is not saved over a folder", async () => {
  const model = await reconstruct({ nodes: RING.nodes, coarse: RING.coarse });
  const [link] = model.sample();
  const { pairs } = await model.query({ pairs: [link], samples: 0 });
  expect(pairs).toMatchObject([{ source: link.source, target: link.target }]);
  await expect(model.save(at())).rejects.toEqual(refusal("cannot-write", /it is a folder/));
});

test("purchases of 0 from a group without flow are passed over", async () => {
  const nodes = [...NODES, { id: "z1", group: "z", strength_out: 0, strength_in: 0 }];
  const call = (value) => reconstruct({ nodes, coarse: COARSE, purchases: [["z", "a1", value]], directed: true });
  expect((await call(0)).result.totalStrength).toBe(20);
  await expect(call(1)).rejects.toThrow(/has no flow/);
});

test("a loop that purchases leave no flow for has the probability 0", async () => {
  // Half of the inner total of G is at b, which has no loop. So all of it is the link a–b.
  const model = await reconstruct({
    nodes: Object.entries({ a: 177, b: 36, c: 211 }).map(([id, strength]) => ({
      id,
      group: id === "c" ? "H" : "G",
      strength,
    })),
    coarse: flows("G G 1 / G H 211"),
    purchases: flows("G a 1"),
    known: flows("b b 0"),
    selfLoops: true,
  });
  expect(model.pair("a", "a").probability).toBe(0);
  expect(model.pair("a", "b").expectedWeight).toBeCloseTo(1, 5);
});

test("a decay from two groups is said to be untested", async () => {
  const nodes = ["a1", "a2", "b1", "b2"].map((id, at) => ({ id, group: id[0], strength: 9, lat: 50, lon: at ** 2 }));
  const { result } = await reconstruct({ nodes, coarse: flows("a a 6 / a b 6 / b b 6"), selfLoops: true });
  expect(result.notes.join()).toContain("too small to tell distance from chance");
});

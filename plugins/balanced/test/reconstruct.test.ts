import { runReconstruction } from "@regrain/core";
import { describe, expect, it } from "vitest";
import balanced from "../src/index.js";

// Two groups of three nodes. Every group sends and receives 60.
const NODES = ["a", "b"].flatMap((group) =>
  [10, 20, 30].map((size, at) => ({ id: `${group}${at + 1}`, group, strengthOut: size, strengthIn: size })),
);
const TABLE = [
  ["a", "a", 20],
  ["a", "b", 40],
  ["b", "a", 40],
  ["b", "b", 20],
];

const run = (more = {}) =>
  runReconstruction({ nodes: NODES, coarse: TABLE, directed: true, plugins: [balanced], model: "balanced", ...more });
const changed = (id, change) => NODES.map((node) => (node.id === id ? { ...node, ...change } : node));
const sent = (found) => found.nodes().map(({ expectedStrength }) => expectedStrength.out);
const close = (values) => values.map((value) => expect.closeTo(value, 6));
const between = (edges, from, to) =>
  edges.reduce((sum, { source, target, value }) => sum + (source[0] === from && target[0] === to ? value : 0), 0);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe("totals that differ", () => {
  const nodes = changed("a3", { strengthOut: 50, strengthIn: 50 });

  it("become shares of their group's total in the table", () => {
    const found = run({ nodes });
    expect(sent(found)).toEqual(close([7.5, 15, 37.5, 10, 20, 30]));
    expect(found.result.reconciliation).toEqual({
      trusted: "table",
      groups: ["out", "in"].map((side) => ({ group: "a", side, table: 60, nodes: 80, factor: 0.75 })),
    });
  });

  it("rescale the table if the nodes are trusted, which keeps its odds ratio", () => {
    const found = run({ nodes, trust: "nodes" });
    const [aa, ab, ba, bb] = TABLE.map(([from, to]) => between(found.sample(), from, to));
    expect(sent(found)).toEqual(close([10, 20, 50, 10, 20, 30]));
    expect((aa * bb) / (ab * ba)).toBeCloseTo(0.25, 6);
  });

  it("are refused if no rescaling of the table meets them", () => {
    expect(() =>
      run({
        nodes,
        coarse: [
          ["a", "b", 60],
          ["b", "a", 60],
        ],
        trust: "nodes",
      }),
    ).toThrow(/cannot be rescaled.*`trust: "table"`/);
  });
});

describe("a rest of the world without nodes", () => {
  const coarse = [...TABLE, ["a", "ROW", 30], ["ROW", "b", 5]];

  it("is to be left out if the nodes' totals fit without it, and that advice works", () => {
    expect(() => run({ coarse })).toThrow(
      /"ROW" looks like the rest of the world.*fit the table without.*`excludeGroups: \["ROW"\]`/,
    );
    expect(run({ coarse, excludeGroups: ["ROW"] }).result).toEqual(run().result);
  });

  it("needs a node of its own if they include it, and that advice works too", () => {
    const nodes = changed("a3", { strengthOut: 60 }).map((node) =>
      node.id === "b1" ? { ...node, strengthIn: 15 } : node,
    );
    expect(() => run({ nodes, coarse })).toThrow(/add one node.*strength_out 5 and strength_in 30/);
    const found = run({ nodes: [...nodes, { id: "R", group: "ROW", strengthOut: 5, strengthIn: 30 }], coarse });
    expect(codes(found)).not.toContain("totals-mismatch");
  });
});

describe("one side of the totals", () => {
  it.each([
    ["strengthIn", "in"],
    ["strengthOut", "out"],
  ])("without %s, that side is shared out like the other", (key, side) => {
    const found = run({ nodes: NODES.map(({ [key]: _, ...node }) => node) });
    expect(found.nodes().map(({ expectedStrength }) => expectedStrength[side])).toEqual(
      close([10, 20, 30, 10, 20, 30]),
    );
  });

  it("is shared out so that a network exists, even if one node sells nearly all", () => {
    const nodes = NODES.map(({ strengthIn: _, ...node }, at) =>
      at < 3 ? { ...node, strengthOut: [1, 1, 58][at] } : node,
    );
    expect(between(run({ nodes }).sample(), "a", "a")).toBeCloseTo(20, 4);
  });
});

describe("withheld cells", () => {
  it("are filled from the totals, on the diagonal too, and in the table's unit", () => {
    const coarse = [
      ["a", "a", null],
      ["a", "b", 0.04],
      ["b", "a", 0.04],
      ["b", "b", 0.02],
    ];
    expect(between(run({ coarse }).sample(), "a", "a")).toBeCloseTo(0.02, 8);
  });

  it("stay empty if the totals leave nothing for them", () => {
    const found = run({
      coarse: [
        ["a", "a", null],
        ["a", "b", 60],
        ["b", "a", 60],
        ["b", "b", null],
      ],
    });
    expect([found.result.coarseLinks, found.pair("a1", "a2").probability]).toEqual([2, 0]);
  });

  it("differ from sample to sample where the totals leave them open, around their gravity flow", () => {
    const found = run({ coarse: TABLE.map(([from, to]) => [from, to, null]), selfLoops: true });
    const inner = [1, 2, 3, 4].map((number) => between(found.sample(number), "a", "a"));
    expect(Math.max(...inner) - Math.min(...inner)).toBeGreaterThan(1);
    expect(found.pair("a1", "b3").expectedWeight).toBeCloseTo((10 * 30) / 120, 8);
  });
});

it("a group whose small nodes have only just enough for its inner flow is a star", () => {
  const nodes = [10, 20, 70].map((strength, at) => ({ id: `a${at + 1}`, group: "a", strength }));
  const found = run({
    nodes: [...nodes, { id: "b1", group: "b", strength: 40 }],
    coarse: [
      ["a", "a", 30],
      ["a", "b", 40],
    ],
    directed: false,
  });
  const links = found.sample().map(({ source, target, value }) => `${source} ${target} ${value.toFixed(6)}`);
  expect(links.sort()).toEqual(["a1 a3 10.000000", "a2 a3 20.000000", "a3 b1 40.000000"]);
  expect(found.pair("a1", "a2").probability).toBe(0);
});

describe("knowledge that contradicts the totals", () => {
  const none = (node) => ["a2", "a3", "b1", "b2", "b3"].map((other) => [node, other, 0]);
  it.each([
    [
      "flows above a node's total",
      {
        known: [
          ["a1", "b2", 6],
          ["b1", "a2", 1],
          ["a1", "b3", 7],
        ],
      },
      /rows 1 \(a1 → b2: 6\), 3 \(a1 → b3: 7\).*13.*outgoing total of "a1" is 10/,
    ],
    [
      "flows above a cell",
      {
        known: [
          ["a2", "a3", 15],
          ["a3", "a2", 15],
        ],
      },
      /rows 1 .*, 2 .*30.*from "a" to "a" is 20/,
    ],
    [
      "a link in an empty cell",
      {
        coarse: [
          ["a", "b", 60],
          ["b", "a", 60],
        ],
        known: [["a1", "a2", null]],
      },
      /row 1 \(a1 → a2: a link\).*leaves nothing/,
    ],
    [
      "a link for which the flows leave nothing",
      {
        known: [
          ["a1", "b2", 10],
          ["a1", "b3", null],
        ],
      },
      /rows 1 .*, 2 .*leaves nothing/,
    ],
    [
      "a link that is also no link",
      {
        known: [
          ["a1", "b2", 0],
          ["a1", "b2", 3],
        ],
      },
      /rows 1 .*, 2 .*different things/,
    ],
    ["a loop", { known: [["a1", "a1", 1]] }, /row 1 .*`selfLoops`/],
    ["an unknown id", { known: [["A1", "b1", 1]] }, /no node "A1".*differ only in case/],
    ["non-links that leave a node no partner", { known: none("a1") }, /"a1".*"a1 → a2"/],
    [
      "non-links that leave it too little",
      {
        known: none("a3")
          .slice(3)
          .concat([["a3", "a2", 0]]),
      },
      /No network was found/,
    ],
    [
      "purchases above a node's total",
      {
        purchases: [
          ["a", "b1", 6],
          ["b", "b1", 6],
        ],
      },
      /rows 1 .*, 2 .*incoming total of "b1"/,
    ],
    [
      "sales above a cell",
      {
        sales: [
          ["a2", "a", 12],
          ["a3", "a", 12],
        ],
      },
      /rows 1 .*, 2 .*from "a" to "a"/,
    ],
    [
      "a flow above a purchase",
      { purchases: [["a", "b3", 5]], known: [["a3", "b3", 6]] },
      /row 1 .*what "b3" buys from that group is 5/,
    ],
    ["a degree of 0", { nodes: changed("a1", { degree_out: 0 }) }, /degree_out of "a1" contradicts/],
    [
      "a degree above the partners left",
      { nodes: changed("a1", { degree_out: 5 }), known: [["a1", "b1", 0]] },
      /"a1" from 1 to 4 partners, not 5/,
    ],
    ["too few links", { links: 5 }, /cannot have 5 links.*6/],
    ["too many links", { links: 31 }, /cannot have 31 links.*30/],
  ])("is refused: %s", (_, more, message) => expect(() => run(more)).toThrow(message));
});

it.each([20, 30])("%i links are the sum of all probabilities, and leave no range", (links) => {
  const found = run({ links });
  expect(found.topLinks(36).reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(links, 5);
  expect(found.result.linkRange).toEqual(close([links, links]));
});

it("a node without coordinates takes its group's, with a warning", () => {
  const placed = NODES.map((node, at) => ({ ...node, lat: 0, lon: [0, 1, 2, 5, 7, 9][at] }));
  const lost = placed.map((node) => (node.id === "a2" ? { ...node, lat: null, lon: null } : node));
  const [whole, mended] = [placed, lost].map((nodes) => run({ nodes, model: "balanced:decay=2" }));
  expect(mended.pair("a2", "b1").expectedWeight).toBeCloseTo(whole.pair("a2", "b1").expectedWeight, 8);
  expect(mended.warnings.find(({ code }) => code === "missing-coordinates").message).toMatch(/"a2"/);
});

it("a distance table gives the flows that the same coordinates give", () => {
  const lon = [0, 1, 2, 5, 7, 9];
  const distances = NODES.flatMap((a, i) => NODES.slice(0, i).map((b, j) => [a.id, b.id, 3 * (lon[i] - lon[j])]));
  const byTable = run({ distances, model: "balanced:decay=2" });
  const byPlace = run({
    nodes: NODES.map((node, at) => ({ ...node, lat: 0, lon: lon[at] })),
    model: "balanced:decay=2",
  });
  expect(byTable.pair("a3", "b1").expectedWeight).toBeCloseTo(byPlace.pair("a3", "b1").expectedWeight, 7);
  expect(byTable.pair("a3", "b1").expectedWeight).toBeGreaterThan(run().pair("a3", "b1").expectedWeight);
});

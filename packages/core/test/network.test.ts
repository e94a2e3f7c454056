import fc from "fast-check";
import { expect, test } from "vitest";
import { aggregateNetwork, buildNetwork, degrees, describeUnmatched, partitionByLabel } from "../src/index.js";
import { edgeTable } from "./fixtures.js";

const ROWS = ["b a 2", "a b 3", "a a 5", "c b 1", "d d 4", "e a 0"];

test("undirected, a→b and b→a add up, and loops and idle nodes are left out", () => {
  const network = buildNetwork(edgeTable(ROWS));
  expect(network.ids).toEqual(["a", "b", "c"]);
  expect([...network.weight]).toEqual([5, 1]);
  expect([...network.strength.out]).toEqual([5, 6, 1]);
  expect(network.totalStrength).toBe(12);
});

test("an undirected loop counts twice in its node's strength and once in its degree", () => {
  const network = buildNetwork(edgeTable(ROWS), { selfLoops: true });
  expect([...network.strength.out]).toEqual([15, 6, 1, 8]);
  expect([...degrees(network).out]).toEqual([2, 2, 1, 1]);
});

test("directed, strengths are the row and column sums", () => {
  const network = buildNetwork(edgeTable(ROWS), { directed: true, selfLoops: true });
  expect([...network.strength.out]).toEqual([8, 2, 1, 4]);
  expect([...network.strength.in]).toEqual([7, 4, 0, 4]);
  expect(network.totalStrength).toBe(15);
});

test("aggregating a network equals building one from the aggregated rows, in any row order", () => {
  const node = fc.constantFrom("a1", "a2", "a3", "b1", "b2", "c1");
  const rows = fc.array(fc.tuple(node, node, fc.integer({ min: 1, max: 99 })), { minLength: 1 });
  const property = fc.property(rows, fc.boolean(), (triples, directed) => {
    const conventions = { directed, selfLoops: true };
    const fine = buildNetwork(edgeTable(triples.map((row) => row.join(" "))), conventions);
    const { ids: _ids, ...coarse } = buildNetwork(
      edgeTable(triples.reverse().map(([a, b, w]) => `${a[0]} ${b[0]} ${w}`)),
      conventions,
    );
    expect(aggregateNetwork(fine, partitionByLabel(fine.ids.map((id) => id[0])))).toEqual(coarse);
  });
  fc.assert(property, { seed: 1 });
});

test.each(["-1", "NaN", "Infinity"])("a flow of %s is refused with its pair", (weight) => {
  expect(() => buildNetwork(edgeTable([`a b ${weight}`]))).toThrow(/"a" to "b"/);
});

test("unmatched ids are explained when only case or leading zeros differ", () => {
  expect(describeUnmatched(["nld"], ["NLD"])).toContain("only in case");
  expect(describeUnmatched(["1"], ["01"])).toContain("only in leading zeros");
  expect(describeUnmatched([..."abcdefg"], ["x"])).toBe('"a", "b", "c", "d", "e" and 2 more');
});

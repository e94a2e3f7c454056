import { unwrap } from "@regrain/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cutDendrogram, singleLinkage, ultrametricDistance } from "../src/index.js";
import { cut, directRegions, tableInput } from "./support.js";

const rows = (text) => text.split(", ").map((row) => row.split(" "));
// Four places on a line, at 0, 1, 3 and 7 km.
const LINE = rows("a b 1, a c 3, d a 7, b c 2, b d 6, c d 4");

/** Small tables with many ties and gaps. A place outside keeps every node in the table. */
const tables = fc.integer({ min: 2, max: 12 }).chain((size) =>
  fc.array(fc.integer({ min: 0, max: 24 }), { minLength: size * size, maxLength: size * size }).map((cells) => {
    const ids = [..."abcdefghijkl".slice(0, size)];
    const distance = (a, b) => {
      const km = cells[Math.min(a, b) * size + Math.max(a, b)];
      return a === b ? 0 : km > 6 ? Infinity : km;
    };
    const listed = ids.flatMap((a, i) => ids.slice(0, i).map((b, j) => [a, b, distance(i, j)]));
    const outside = ids.map((id) => [id, "elsewhere", 0]);
    return { ids, distance, listed: [...listed.filter((row) => row[2] < Infinity), ...outside] };
  }),
);

describe("single linkage from a table", () => {
  it("merges from the shortest distance up", () => {
    expect(unwrap(singleLinkage(tableInput([..."abcd"], LINE)))).toEqual({
      left: Int32Array.of(0, 2, 3),
      right: Int32Array.of(1, 4, 5),
      height: Float64Array.of(1, 2, 4),
    });
  });

  it("joins at the cut itself, and names a region after its first member in sorted order", () => {
    const input = tableInput([..."dcba"], LINE);
    expect(cut(input, 2)).toMatchObject({ regions: [..."daaa"], warnings: [], tree: { cut: 2, unit: "km" } });
    expect(cut(input, 1.999).regions).toEqual([..."dcaa"]);
  });

  it("builds one tree for all cuts", () => {
    const input = tableInput([..."abcd"], LINE);
    expect(cut(input, 1).tree.dendrogram).toBe(cut(input, 5).tree.dendrogram);
  });

  it("does not chain through a place that is not a node", () => {
    expect(cut(tableInput([..."acd"], LINE), 2).regions).toEqual([..."acd"]);
  });

  it("gives the connected components at every cut, and one tree for any row order", () => {
    const property = fc.property(tables, ({ ids, distance, listed }) => {
      const input = tableInput(ids, listed);
      for (let km = 0; km <= 7; km++) expect(cut(input, km).regions).toEqual(directRegions(ids, distance, km));
      const turned = listed.map(([a, b, km]) => [b, a, km]).reverse();
      expect(singleLinkage(tableInput(ids, turned))).toEqual(singleLinkage(input));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("has as ultrametric distance the least longest step over all paths", () => {
    const property = fc.property(tables, ({ ids, distance, listed }) => {
      const minimax = ids.map((_, a) => ids.map((_, b) => distance(a, b)));
      for (const via of ids.keys()) {
        for (const row of minimax) {
          for (const b of ids.keys()) row[b] = Math.min(row[b], Math.max(row[via], minimax[via][b]));
        }
      }
      const between = ultrametricDistance(unwrap(singleLinkage(tableInput(ids, listed))));
      expect(ids.map((_, a) => ids.map((_, b) => between(a, b)))).toEqual(minimax);
      expect(between(0, ids.length)).toBeNaN();
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });
});

describe("a faulty table", () => {
  it("keeps a missing pair apart, and warns at every cut", () => {
    const input = tableInput([..."abcd"], rows("a b 1, b a 1, a a 5, c d 2"));
    for (const km of [2, 1e9]) {
      const { regions, warnings, tree } = cut(input, km);
      expect(regions).toEqual([..."aacc"]);
      expect([...tree.dendrogram.height]).toEqual([1, 2, Infinity]);
      expect(warnings[0].message).toContain('lacks 4 of the 6 pairs of nodes, such as "a" and "c"');
    }
  });

  it("names an id with no distance, and sees when only its case differs", () => {
    const { failure } = cut(tableInput([..."aBz"], [...LINE, ["z", "z", 0]]), 1);
    expect(failure.code).toBe("no-distance");
    expect(failure.message).toContain('"B", "z" ("B" and "b" differ only in case)');
  });

  it.each(["a b -1", "a b NaN", "a b Infinity", "a b 1, b a 2"])("refuses %s", (text) => {
    expect(cut(tableInput([..."ab"], rows(text)), 1).failure.code).toBe("bad-distance");
  });

  it("refuses a cut that is no distance, and ids that are not the leaves", () => {
    const tree = unwrap(singleLinkage(tableInput([..."abcd"], LINE)));
    expect(cutDendrogram(tree, [..."abcd"], Number.NaN).left.code).toBe("bad-cut");
    expect(cutDendrogram(tree, [..."abc"], 1).left.code).toBe("bad-cut");
  });
});

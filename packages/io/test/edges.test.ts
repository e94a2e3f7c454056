import { describe, expect, it } from "vitest";
import { codesOf, edges, failure, rowsOf } from "./helpers.js";

const list = (...rows) => ["source,target,value", ...rows].join("\n");

describe("columns", () => {
  const odd = "firm_a,firm_b,eur,kg\na,b,1,2";

  it("are named by flag, in any case or by number", async () => {
    await expect(edges(odd)).rejects.toMatchObject(failure("no-header", /"firm_a".*--source-column/));
    const named = { sourceColumn: "FIRM_B", targetColumn: "firm_a", valueColumn: "kg" };
    expect((await edges(odd, named)).rows).toEqual([["b", "a", 2]]);
    expect((await edges(odd, { sourceColumn: "1", targetColumn: "2", valueColumn: "3" })).rows).toEqual([
      ["a", "b", 1],
    ]);
    await expect(edges(odd, { ...named, valueColumn: "usd" })).rejects.toThrow(/no column "usd" for --value-column/);
    await expect(edges(odd, { ...named, targetColumn: "firm_b" })).rejects.toThrow(/two roles/);
  });

  it("are asked for one by one", async () => {
    await expect(edges("source,firm,value\na,b,1")).rejects.toThrow("no column holds the target");
  });

  it("are not guessed between rivals", async () => {
    const rivals = edges("from,to,weight,count\na,b,1,2");
    await expect(rivals).rejects.toMatchObject(failure("ambiguous-column", /"weight", "count".*--value-column/));
    await expect(edges("from,to,value,value\na,b,1,2")).rejects.toMatchObject(failure("ambiguous-column"));
  });

  it("take a sole unknown column as the value aloud, but never a year or a distance", async () => {
    expect(await edges("from,to,eur\na,b,1")).toMatchObject({
      rows: [["a", "b", 1]],
      warnings: [{ code: "column-guessed" }],
    });
    for (const name of ["year", "km"]) {
      await expect(edges(`from,to,${name}\na,b,1`)).rejects.toMatchObject(failure("missing-column", /--value-column/));
    }
  });

  it("need --header-row 0 when there is no header, so that no row is lost", async () => {
    const bare = "1 2 5\n2 3 4\n3 1 1\n";
    await expect(edges(bare)).rejects.toMatchObject(failure("no-header", /--header-row 0/));
    expect((await edges(bare, { headerRow: 0 })).rows.join(" ")).toBe("1,2,5 2,3,4 3,1,1");
  });

  it("are found under any number of title rows with --header-row", async () => {
    expect((await edges(`${"title\n".repeat(300)}${list("a,b,1")}`, { headerRow: 301 })).rows).toEqual([["a", "b", 1]]);
  });
});

describe("rows that are passed over are reported", () => {
  it.each([
    ["data above the header", `a,c,3\n${list("a,b,1")}`],
    ["a sum under the table", list("a,b,1", "Total,,1")],
    ["free text under the table", list("a,b,1", "", "Figures are provisional, and in euros")],
    ["a last row of one cell", list("a,b,1", "c")],
  ])("%s", async (_, content) => {
    expect(await edges(content)).toMatchObject({ rows: [["a", "b", 1]], warnings: [{ code: "rows-skipped" }] });
  });

  it("while an id may look like a comment or a header", async () => {
    expect((await edges(list("#a,#b,1", "source,b,2"))).ids).toEqual(["#a", "#b", "source", "b"]);
  });
});

describe("splits", () => {
  const years = "Year,source,target,value\n10,a,b,1\n9,c,d,2\n10,a,c,3";

  it("come in natural order, each with its own ids", async () => {
    const { splits } = await edges(years, { split: "year" });
    expect(splits.map(({ split, table }) => [split, table.ids.join(""), rowsOf(table).join(" ")])).toEqual([
      ["9", "cd", "c,d,2"],
      ["10", "abc", "a,b,1 a,c,3"],
    ]);
  });

  it("are suggested when years would be added up", async () => {
    expect((await edges(years)).warnings).toEqual([failure("column-ignored", /--split Year/)]);
  });

  it("need their column", async () => {
    await expect(edges(list("a,b,1"), { split: "year" })).rejects.toMatchObject(failure("missing-column", /--split/));
  });
});

describe("patterns", () => {
  const content = list("a1,a2,1", "a1,b1,2", "a1,a.3,4", "T1,a1,-5");

  it("match whole ids, and spare excluded cells from checks", async () => {
    const read = await edges(content, { select: ["a*", "T?"], exclude: ["T*", "a.?"] });
    expect(read.rows).toEqual([["a1", "a2", 1]]);
    expect(read.warnings).toEqual([failure("ids-excluded", /3 of the ids/)]);
  });

  it("are reported when they match nothing, or leave nothing", async () => {
    expect(codesOf(await edges(content, { exclude: ["T1", "t*"] }))).toContain("unused-pattern");
    await expect(edges(content, { select: ["z"] })).rejects.toMatchObject(failure("empty-table", /--select/));
  });
});

describe("pairs in both directions", () => {
  const twice = list("a,b,1", "b,c,2", "a,a,7", "b,a,1", "c,b,0.5", "c,b,1.5");

  it("are kept with a warning, and counted once on request", async () => {
    const read = await edges(twice);
    expect(read.rows).toHaveLength(6);
    expect(read.warnings).toEqual([failure("mirrored-pairs", /2 of 2 pairs.*--mirrored once/)]);
    const once = await edges(`${twice}\nc,d,9`, { mirrored: "once" });
    expect([once.rows.join(" "), once.warnings]).toEqual(["a,b,1 b,c,2 a,a,7 c,d,9", []]);
  });

  it("need no warning if directed, confirmed or unequal", async () => {
    expect(codesOf(await edges(twice, { directed: true }))).toEqual([]);
    expect(codesOf(await edges(twice, { mirrored: "sum" }))).toEqual([]);
    expect(codesOf(await edges(list("a,b,1", "b,a,2")))).toEqual([]);
  });

  it("cannot be counted once if they differ", async () => {
    await expect(edges(list("a,b,1", "b,a,2"), { mirrored: "once" })).rejects.toMatchObject(failure("not-mirrored"));
    await expect(edges(twice, { mirrored: "once", directed: true })).rejects.toMatchObject(failure("bad-option"));
  });
});

describe("totals in a list", () => {
  const cells = ["a,x,1", "a,y,2", "a,z,3", "b,x,4", "b,y,5", "b,z,6"];
  const sums = (name) => [`${name},x,5`, `${name},y,7`, `${name},z,9`];

  it("are left out when name and sums agree", async () => {
    const read = await edges(list(...sums("World"), ...cells));
    expect([read.rows.map(String), codesOf(read)]).toEqual([cells, ["totals-skipped"]]);
    expect(read.ids).not.toContain("World");
  });

  it("are left out when a last row holds the grand total", async () => {
    const read = await edges(list(...cells, "Total,Total,21"));
    expect([read.rows.map(String), codesOf(read)]).toEqual([cells, ["totals-skipped"]]);
  });

  it("are pointed out when only the sums agree", async () => {
    const read = await edges(list(...cells, ...sums("Q")));
    expect([read.rows.length, codesOf(read)]).toEqual([9, ["possible-total"]]);
  });

  it("do not take in Somalia, or a firm", async () => {
    expect(codesOf(await edges(list(...cells, "SOM,x,2", "ALL,y,1")))).toEqual([]);
    expect((await edges(list(...cells, "Total Energies,x,2"))).rows).toHaveLength(7);
  });
});

it("points out ids that differ only in typesetting", async () => {
  expect(codesOf(await edges(list("d'Or,a,1", "d’Or,b,1")))).toEqual(["similar-ids"]);
  expect(codesOf(await edges(list("d’Or,a,1", "d’Or,b,1")))).toEqual([]);
});

it("refuses options of the wrong type", async () => {
  await expect(edges(list("a,b,1"), { decimal: "," })).rejects.toMatchObject(failure("bad-option", /decimal/));
});

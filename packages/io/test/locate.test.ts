import { describe, expect, it } from "vitest";
import { codesOf, edges, failure, nodes } from "./helpers.js";

const lines = (text) => text.replaceAll(" / ", "\n");
const read = (text, options) => edges(lines(text), { directed: true, ...options });
const flows = async (text, options) => (await read(text, options)).rows.join(" ");

describe("a column is not guessed", () => {
  it.each([
    ["7,a,b,5 / 8,b,c,9 / 9,c,a,2 / 10,a,c,4", { headerRow: 0 }, /record numbers.*--source-column 2 --target-column 3/],
    ["5,a,b / 9,b,c", { headerRow: 0 }, /--source-column 2 --target-column 3 --value-column 1/],
    ["1,5.5,2 / 2,7.25,3", { headerRow: 0 }, /--source-column 1 --target-column 3 --value-column 2/],
    ["1,2,3,4 / 5,1,2,3 / 4,4,1,2 / 9,8,7,1", { headerRow: 0 }, /--layout matrix/],
    ["nr,from,to / 1,a,b", {}, /: count each row as 1 with --count-rows/],
    ["from,to,seq / a,b,1 / b,c,2 / c,a,3 / a,c,4", {}, /--count-rows/],
    ["a,b,5 / b,c,2", { sourceColumn: "1", targetColumn: "2", valueColumn: "3" }, /--header-row 0/],
    ["a,18,22 / b,32,96", { layout: "matrix" }, /amounts.*--header-row 0/],
  ])("in %s", (content, options, advice) => expect(read(content, options)).rejects.toThrow(advice));

  it("in silence, if more columns follow", async () => {
    const table = await read("a,b,5,1999 / b,a,2,1999", { headerRow: 0 });
    expect([table.rows.join(" "), codesOf(table)]).toEqual(["a,b,5 b,a,2", ["column-guessed"]]);
  });
});

it("a matrix with labels on one side has them on the other too", async () => {
  expect(await flows("a,18,22 / b,32,0", { layout: "matrix", headerRow: 0 })).toBe("a,a,18 a,b,22 b,a,32");
  const table = await read("a,b / 18,22 / 32,0", { layout: "matrix" });
  expect([table.rows.join(" "), codesOf(table)]).toEqual(["a,a,18 a,b,22 b,a,32", ["rows-unlabelled"]]);
  await expect(read("1,2 / 3,4 / 5,6", { layout: "matrix", headerRow: 0 })).rejects.toThrow("must be square");
});

it("a matrix does without its column of remarks, and its row of column numbers", async () => {
  const content = ",a,b,c,Remark / ,(1),(2),(3),(4) / a,0,2,0,revised / b,3,0,0, / c,0,5,0,see note";
  expect(await read(content)).toMatchObject({ ids: ["a", "b", "c"], rows: { length: 3 }, warnings: [] });
});

it.each([
  ",,s1,s2,s3 / 1,s1,0,2,0 / 2,s2,0,0,3 / 3,s3,4,0,0",
  ",Node s1,Node s2,Node s3 / ,s1,s2,s3 / s1,0,2,0 / s2,0,0,3 / s3,4,0,0",
])("labels that match as they stand outrank those that differ by a prefix: %s", async (content) => {
  expect(await flows(content)).toBe("s1,s2,2 s2,s3,3 s3,s1,4");
});

describe("rows are chosen by their values", () => {
  const SDMX =
    "geo: Area,unit,from,to,value / NL: Netherlands,EUR,a,b,1 / BE: Belgium,EUR,a,b,2 / DE: Germany,EUR,a,b,4 / NL: Netherlands,PC,,b,?";

  it.each([
    [["unit=EUR", "1=NL"], "a,b,1"],
    [["unit!=PC", "1=NL,BE"], "a,b,1 a,b,2"],
    [["unit=E*", "1=BE", "1=DE"], "a,b,2 a,b,4"],
  ])("%j", async (where, rows) => expect(await flows(SDMX, { where })).toBe(rows));

  it("in stacked matrices and node tables too", async () => {
    expect(await flows("year,id,a,b / 1,a,0,1 / 1,b,2,0 / 2,a,0,3 / 2,b,0,0", { where: ["year=2"] })).toBe("a,b,3");
    expect((await nodes(lines("id,year / a,1 / a,2 / b,2"), { nodesWhere: ["year=1"] })).ids).toEqual(["a"]);
  });

  it.each([
    ["unit=eur", "empty-table", /has "EUR", "PC"/],
    ["money=EUR", "missing-column", /--where/],
    ["EUR", "bad-option", /COLUMN=VALUE/],
  ])("and a slip like %s is named", (text, code, message) =>
    expect(read(SDMX, { where: [text] })).rejects.toMatchObject(failure(code, message)),
  );
});

describe("flags on values", () => {
  it.each(["57 p", "57 bep", "57*", "57 (e)", "57 [p]", "57 E"])("are passed over aloud: %s", async (cell) => {
    const table = await read(`from,to,value / a,b,${cell}`);
    expect([table.rows, codesOf(table)]).toEqual([[["a", "b", 57]], ["values-flagged"]]);
  });

  it.each(["57 k", "57 m", "57 bn", "57 B", "57p"])("do not include units: %s", (cell) =>
    expect(read(`from,to,value / a,b,${cell}`)).rejects.toMatchObject(failure("bad-cells")),
  );
});

describe("several tables in one file", () => {
  it.each([
    ["lists", "One / from,to,value / a,b,1 /  / Two / from,to,value / a,b,5"],
    ["lists with other headers", "from,to,value / a,b,1 /  / van,naar,waarde / a,b,5"],
    ["matrices with no gap", ",a,b / a,0,1 / b,0,0 / ,a,b / a,0,5 / b,0,0"],
    ["matrices side by side", ",a,b,,,a,b / a,0,1,,a,0,5 / b,0,0,,b,0,0"],
  ])("are refused with a range for each: %s", async (_, content) => {
    const { code, message } = await read(content).catch((error) => error);
    const ranges = [...message.matchAll(/--range (\w*:\w*)/g)].map(([, range]) => range);
    expect(code).toBe("several-tables");
    expect(await Promise.all(ranges.map((range) => flows(content, { range })))).toEqual(["a,b,1", "a,b,5"]);
  });

  it("are pointed out if only a blank line parts two lists", async () => {
    expect(codesOf(await read("from,to,value / a,b,1 /  / from,to,value / a,b,5"))).toEqual(["several-tables"]);
  });

  it.each(["B2", "9:3", "C:A", "0:4"])("need a sound range, unlike %s", (range) =>
    expect(read("from,to,value / a,b,1", { range })).rejects.toMatchObject(failure("bad-option", /--range/)),
  );
});

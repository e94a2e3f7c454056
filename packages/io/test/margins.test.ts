import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { codesOf, edges, edgesAt, failure } from "./helpers.js";

const read = (text, options) => edges(text.replaceAll(" / ", "\n"), { directed: true, ...options });
const BLOCK = ["18,22,0,57", "32,96,50,43", "88,38,88,15", "85,98,31,66"];
const SUMS = [97, 221, 229, 280];
/** The block, between a label and what `after` makes of each row's sum. */
const rows = (labels, after = () => []) =>
  BLOCK.map((cells, at) => [labels[at], cells, ...after(SUMS[at])]).join(" / ");
const NUMBERED = ["1,Farms", "2,Mills", "3,Shops", "4,Banks"];
const summary = ({ ids, rows }) => [ids.length, rows.reduce((sum, row) => sum + row[2], 0)];

describe("of a whole input-output table, the intermediate block is kept", () => {
  it.each(
    Object.entries({
      "after totals, under any names": `,a,b,c,d,Z,X,Y / ${rows("abcd", (sum) => [sum, -5, "?"])} / Z,223,254,169,181,827,, / V,3,4,5,6,18,,`,
      "by the names of the margins": `,a,b,c,d,HFCE / ${rows("abcd", () => [9])} / Value added,3,4,5,6,`,
      "by its balance": `,a,b,c,d,X / ${rows("abcd", (sum) => [300 - sum])} / V,77,46,131,119,`,
      "with two columns called Total": `,a,b,c,d,Total,Abroad,Total / ${rows("abcd", (sum) => [sum, 5, sum + 5])}`,
      "where a number is imports and exports": `,,Farms,Mills,Shops,Banks,Exports / ,,1,2,3,4,5 / ${rows(NUMBERED, () => [9])} / 5,Imports,2,4,9,1,0`,
      "where only the rows are described": `,,1,2,3,4,5,6 / ${rows(NUMBERED, (sum) => [sum, 9])} / 5,Total,223,254,169,181,827,36 / 6,Wages,2,4,9,1,16,0`,
    }),
  )("%s", async (_, content) => {
    const table = await read(content);
    expect([summary(table), codesOf(table).at(-1)]).toEqual([[4, 827], "margins-skipped"]);
  });

  it("in a list too", async () => {
    const content =
      "from,to,value / A,A,1 / A,B,2 / B,A,3 / A,P3_S14,5 / A,P52,-5 / A,P51G,2 / A,TU,5 / D1,A,9 / B1G,A,9";
    expect(await read(content)).toMatchObject({
      ids: ["A", "B"],
      warnings: [failure("margins-skipped", /2 sources \("D1", "B1G"\) and 4 targets/)],
    });
  });

  it("unless the user wants the margins, which leaves out the totals alone", async () => {
    const table = await read(`,a,b,c,d,Total,Exports / ${rows("abcd", (sum) => [sum, 5])}`, { keepMargins: true });
    expect([summary(table), codesOf(table)]).toEqual([
      [5, 847],
      ["totals-skipped", "one-sided-labels"],
    ]);
  });

  it("and its bad cells still count", () =>
    expect(read(`,a,b,c,d,Exports,Households / ${rows("abcd", () => [-1, 2]).replace("96", "-96")}`)).rejects.toThrow(
      'found 1 negative cell ("-96" on line 3)',
    ));
});

describe("a node stays", () => {
  it.each([
    [
      "that buys and sells, whatever its name",
      `,a,b,Households,Government / ${rows(["a", "b", "Households", "Government"])}`,
      4,
    ],
    ["that alone is named like a margin", `,a,b,c,d,Households / ${rows("abcd", () => [9])}`, 5],
    ["in a list of firms", "from,to,value / a,b,1 / b,a,2 / a,Government,3 / Imports,b,4 / P1,a,1 / b,D1,1", 6],
  ])("%s", async (_, content, count) => expect((await read(content)).ids).toHaveLength(count));

  it("whose row and column are described differently, with a warning", async () => {
    const content = `,,Farms,Mills,Shops,Banks,Abroad / ,,1,2,3,4,5 / ${rows(NUMBERED, () => [9])} / 5,Labour,2,4,9,1,0`;
    expect((await read(content)).warnings).toEqual([failure("descriptions-differ", /"Labour" as a row but "Abroad"/)]);
  });
});

describe("a total is left out", () => {
  it.each(
    Object.entries({
      "with an empty corner": `,a,b,c,d,NL / ${rows("abcd", (sum) => [sum])} / NL,223,254,169,181,`,
      "in another language, though rounded far off": `,a,b,c,d,Insgesamt / ${rows("abcd", (sum) => [sum + 5])}`,
      "named in a description, likewise": `,,1,2,3,4 / ${rows(NUMBERED)} / 5,Total,230,260,175,185`,
      "of scattered members":
        ",a,b,c,d,EU / a,18,22,0,57,18 / b,32,96,50,43,82 / c,88,38,88,15,176 / d,85,98,31,66,116 / EU,106,60,88,72,194",
    }),
  )("%s", async (_, content) => {
    const table = await read(content);
    expect([summary(table), codesOf(table)]).toEqual([[4, 827], ["totals-skipped"]]);
  });

  it("or refused, if only its description says so", () =>
    expect(read(`,,1,2,3,4 / ${rows(NUMBERED)} / 5,Total,900,900,900,900`)).rejects.toMatchObject(
      failure("ambiguous-total", /--exclude 5,/),
    ));
});

describe.skipIf(!process.env.REGRAIN_SHARED)("among real flows", () => {
  const data = (name) => join(process.env.REGRAIN_SHARED, "data", name);

  it("BEA's workbook gives the tidy list with no flags but the sheet", async () => {
    const flows = ({ rows }) => rows.map(String).sort();
    const book = await edgesAt(data("workbooks/bea_import_matrices.xlsx"), { sheet: "2012" });
    expect(flows(book)).toEqual(flows(await edgesAt(data("sectors/bea_imports_2012.csv"))));
  }, 30_000);

  it("areas that are added to Dutch commuting are found, though every cell is rounded to tens", async () => {
    const { rows, ids } = await edgesAt(data("places/nl_commuting.csv"));
    const areasOf = new Map(ids.map((id, at) => [id, [id, `area${at % 40}`, `part${at % 4}`, "NL"]]));
    const cells = new Map();
    for (const [from, to, value] of rows) {
      for (const pair of areasOf.get(from).flatMap((a) => areasOf.get(to).map((b) => `${a},${b}`))) {
        cells.set(pair, (cells.get(pair) ?? 0) + value);
      }
    }
    const lines = [...cells].map(([pair, value]) => `${pair},${10 * Math.round(value / 10)}`);
    const table = await edges(["source,target,value", ...lines].join("\n"), { directed: true });
    expect(table.ids.toSorted()).toEqual(ids.toSorted());
  }, 30_000);
});

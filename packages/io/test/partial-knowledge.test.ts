import { unwrap } from "@regrain/core";
import { describe, expect, it } from "vitest";
import { readCoarse, readKnown, readNodes } from "../src/index.js";
import { codesOf, failure, file, rowsOf } from "./helpers.js";

const lines = (text) => file(text.replaceAll(" / ", "\n"));

describe("a coarse table", () => {
  async function coarse(content, options) {
    const { splits, warnings } = unwrap(await readCoarse(lines(content), { directed: true, ...options }));
    const tables = splits.map(({ table }) => {
      const { ids, suppressed } = table;
      const holes = suppressed && Array.from(suppressed.source, (from, at) => ids[from] + ids[suppressed.target[at]]);
      return { ids: ids.join(""), rows: rowsOf(table).join(" "), holes };
    });
    return { ...tables[0], tables, codes: codesOf({ warnings }) };
  }

  it.each(["x", "X", ".", "..", "[c]", "c", ":", ": c", "(D)", "D", "n/a", "confidential"])(
    "lists a cell with %s as suppressed, and keeps its groups",
    async (mark) => {
      for (const dropBadCells of [false, true]) {
        const read = await coarse(`source,target,value / a,b,1 / b,q,${mark}`, { dropBadCells });
        expect(read).toMatchObject({ ids: "abq", rows: "a,b,1", holes: ["bq"], codes: [] });
      }
    },
  );

  it("has no such list if nothing is withheld, and takes a dash for nil", async () => {
    expect(await coarse(",a,b / a,1,- / b,2,3")).toMatchObject({ rows: "a,a,1 b,a,2 b,b,3", holes: undefined });
  });

  it("keeps them on the diagonal, and through transposition, exclusion and splits", async () => {
    const matrix = ",a,b,d / a,x,x,1 / b,2,3,x / d,x,1,1";
    expect((await coarse(matrix, { matrixRows: "targets", exclude: ["d"] })).holes).toEqual(["aa", "ba"]);
    const { tables } = await coarse("year,source,target,value / 1,a,b,1 / 2,b,a,x / 2,a,b,2", { split: "year" });
    expect(tables.map(({ holes }) => holes)).toEqual([undefined, ["ba"]]);
  });

  it.each([
    ",a,b,d,Total / a,1,x,4,907 / b,8,0,16,24 / d,32,64,x,224 / Total,41,964,148,1155",
    ",a,b,d,Total / a,1,x,4,x / b,8,0,16,24 / d,32,64,x,224 / Total,41,x,148,x",
    "from,to,value / a,a,1 / a,b,x / a,d,4 / b,a,8 / b,d,16 / d,a,32 / d,b,64 / d,d,x / Total,a,41 / Total,b,964 / Total,d,148",
  ])("loses its totals, which include what is withheld: %s", async (content) => {
    expect(await coarse(content)).toMatchObject({ ids: "abd", holes: ["ab", "dd"], codes: ["totals-skipped"] });
  });

  it("takes SDMX's empty value with a status as withheld", async () => {
    expect((await coarse("from,to,OBS_VALUE,OBS_FLAG / a,b,1,p / b,a,,c")).holes).toEqual(["ba"]);
  });

  it("counts a mirrored hole once, and fills one that the other side tells", async () => {
    const read = await coarse(",a,b,d / a,0,x,x / b,x,0,2 / d,5,2,0", { directed: false, mirrored: "once" });
    expect(read).toMatchObject({ rows: "a,d,5 b,d,2", holes: ["ab"] });
  });
});

describe("known links", () => {
  async function known(content, options) {
    const { splits, warnings } = unwrap(await readKnown(lines(content), options));
    expect(warnings).toEqual([]);
    return splits.map(({ split, table }) => `${split}: ${rowsOf(table).join(" ")}`);
  }

  it.each([
    ["source,target,value / a,b,0 / b,a, / a,b,2 / b,a,2 / Total,a,2", "a,b,0 b,a,NaN a,b,2 b,a,2 Total,a,2"],
    ["source,target / a,b", "a,b,NaN"],
    ["target;source;value / a;b;1.234,5", "b,a,1234.5"],
    [",a,b / a,0, / b,x,3", "a,a,0 b,a,NaN b,b,3"],
    ["group,id,value / G,a,3", "G,a,3"],
    ["id,group,value / a,G,3", "a,G,3"],
  ])("are kept as given, whatever the flags for the flows: %s", async (content, rows) => {
    expect(await known(content, { split: "year", sourceColumn: "x", exclude: ["a"] })).toEqual([`null: ${rows}`]);
  });

  it("are split if they have the column", async () => {
    const content = "year,group,id,value / 2,G,a,1 / 1,G,b,";
    expect(await known(content, { split: "year" })).toEqual(["1: G,b,NaN", "2: G,a,1"]);
  });

  it("get no advice to give a flag, as they have none", () =>
    expect(known("source;target;value / a;b;1.234")).rejects.toMatchObject(
      failure("ambiguous-number", /^(?!.* --).*1234\.5/),
    ));

  it.each(["-1", "many"])("refuse the value %s", (value) =>
    expect(known(`source,target,value / a,b,${value}`)).rejects.toMatchObject(failure("bad-cells", /line 2/)),
  );
});

describe("further columns of numbers in a node table", () => {
  const read = async (content, names) => unwrap(await readNodes(lines(content), {}, names)).splits[0].table;

  it("follow the file's conventions, under the names asked for", async () => {
    const table = await read("id;Degree Out;equity / a;3;1.234 / b;;-2,5", ["degree_out", "equity", "output"]);
    expect(table).toEqual({
      ids: ["a", "b"],
      columns: { id: ["a", "b"], "Degree Out": ["3", ""], degree_out: ["3", ""], equity: ["1234", "-2.5"] },
    });
  });

  it("may be a strength too", async () => {
    const table = await read("id,total / a,3", ["total"]);
    expect(table).toMatchObject({ columns: { total: ["3"] }, strength: new Float64Array([3]) });
  });

  it("are no strengths if they count links", async () => {
    expect(Object.keys(await read("id,degree,degree_out,In (degree) / a,3,2,1", []))).toEqual(["ids", "columns"]);
  });

  it("refuse a cell that is no number", () =>
    expect(read("id,equity / a,1 / b,much", ["equity"])).rejects.toMatchObject(failure("bad-cells", /line 3: "much"/)));
});

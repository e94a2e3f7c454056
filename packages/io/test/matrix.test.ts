import { unwrap } from "@regrain/core";
import { describe, expect, it } from "vitest";
import { readDistances } from "../src/index.js";
import { codesOf, edges, failure, file, rowsOf } from "./helpers.js";

const PLAIN = ",a,b,c\na,1,2,4\nb,8,0,16\nc,32,64,128";
const FLOWS = "a,a,1 a,b,2 a,c,4 b,a,8 b,c,16 c,a,32 c,b,64 c,c,128";
const flows = ({ rows }) => rows.map(String).sort().join(" ");

describe("a matrix is matched by label", () => {
  it.each(
    Object.entries({
      plain: PLAIN,
      "columns in another order": "from/to,c,a,b\na,4,1,2\nb,16,8,\nc,128,32,64",
      "a dash for nil": PLAIN.replace(",0,", ",-,"),
      "NA on the diagonal": PLAIN.replace(",0,", ",NA,"),
      "a year in the corner": `2012${PLAIN}`,
      "R's write.table": '"a" "b" "c"\n"a" 1 2 4\n"b" 8 0 16\n"c" 32 64 128',
      "titles and a source": `Table 1;;;\n(mln, euro)\n\n${PLAIN.replaceAll(",", ";")}\n\nBron: CBS;;;`,
      "descriptions above the codes": ",,Ay,Bee,Cee\nCode,Name,a,b,c\na,Ay,1,2,4\nb,Bee,8,0,16\nc,Cee,32,64,128",
      "descriptions under the codes": ",,a,b,c\n,,Ay,Bee,Cee\na,Ay,1,2,4\nb,Bee,8,0,16\nc,Cee,32,64,128",
      "a margin and row numbers": ",,,a,b,c\n,1,a,1,2,4\n,2,b,8,0,16\n,3,c,32,64,128",
      "pandas' pivot": "target,a,b,c\nsource,,,\na,1,2,4\nb,8,,16\nc,32,64,128",
    }),
  )("%s", async (_, content) => {
    const read = await edges(content);
    expect([flows(read), read.warnings]).toEqual([FLOWS, []]);
  });

  it("with numbers for labels", async () => {
    expect(flows(await edges(",1,2\n1,2,1\n2,1,3", { directed: true }))).toBe("1,1,2 1,2,1 2,1,1 2,2,3");
  });

  it("with labels that are also column names", async () => {
    expect(flows(await edges(",R,S,W\nR,0,1,2\nS,3,0,0\nW,0,0,0"))).toBe("R,S,1 R,W,2 S,R,3");
    expect(flows(await edges(",R,S\nR,0,1\nS,3,0"))).toBe("R,S,1 S,R,3");
    expect(flows(await edges("from,TO,US\nTO,0,1\nUS,3,0"))).toBe("TO,US,1 US,TO,3");
  });

  it("with rows and columns that differ, which is said", async () => {
    const read = await edges(",a,b,F\na,1,2,9\nb,3,0,0\nV,0,5,0");
    expect(flows(read)).toBe("V,b,5 a,F,9 a,a,1 a,b,2 b,a,3");
    expect(read.warnings).toEqual([failure("one-sided-labels", /row: "V".*column: "F"/)]);
  });

  it("with no label in common, given --layout matrix", async () => {
    await expect(edges("Title\n,x,y\na,1,2")).rejects.toMatchObject(failure("no-header", /--layout matrix/));
    expect(flows(await edges("Title\n,x,y\na,1,2", { layout: "matrix" }))).toBe("a,x,1 a,y,2");
  });

  it("with one matrix per split, stacked", async () => {
    const { splits } = await edges("year,id,a,b\n2001,a,0,1\n2001,b,2,0\n2000,a,0,3\n2000,b,0,0", { split: "year" });
    expect(splits.map(({ split, table }) => `${split}: ${rowsOf(table).join(" ")}`)).toEqual([
      "2000: a,b,3",
      "2001: a,b,1 b,a,2",
    ]);
  });

  it("with more rows than are looked at to find it, in reverse order", async () => {
    const ids = Array.from({ length: 450 }, (_, at) => `n${at}`);
    const lines = ids.map((id, row) => `${id},${ids.map((_, column) => (column === (row + 1) % 450 ? 1 : "")).join()}`);
    const { rows } = await edges([`,${ids.join()}`, ...lines.reverse()].join("\n"));
    expect([rows.length, rows[0]]).toEqual([450, ["n449", "n0", 1]]);
  });

  it.each([
    ["labels that lost a zero", ",1,2,10\n01,1,2,3\n02,4,5,6\n10,7,8,9", "unmatched-labels", /"1" and the row "01"/],
    ["R's X before a digit", ",X01,X02\n01,1,2\n02,4,5", "unmatched-labels", /"X01"/],
    ["labels that became decimals", ",1.0,2.0\n1,1,2\n2,4,5", "unmatched-labels", /"1.0"/],
    ["a repeated row", `${PLAIN}\na,1,1,1`, "repeated-id", /line 5:.*line 2/],
    ["a repeated column", ",a,b,b\na,1,2,3\nb,4,5,6", "repeated-id", /"b"/],
    ["a short row", PLAIN.replace("8,0", "8"), "bad-row", /line 3/],
    ["a value with no column", PLAIN.replace("16", "16,3"), "bad-row", /line 3.*column 5/],
    ["a row with no label", `${PLAIN}\n,1,2,3`, "bad-row", /line 5/],
    ["suppressed cells", PLAIN.replace("16", "x").replace("64", "."), "bad-cells", /2 suppressed/],
    ["a first row of errors", PLAIN.replace("1,2,4", "?,?,?"), "bad-cells", /3 non-numeric/],
    ["a file that ends after a label", ",a,b\na,1,2\nb", "bad-row", /line 3/],
    ["numbers without labels", "7,7,7,7\n9,1,2,3\n1,0,0,5\n2,0,0,5\n3,0,0,5", "no-header", /--layout/],
  ])("and refuses %s", (_, content, code, message) =>
    expect(edges(content)).rejects.toMatchObject(failure(code, message)),
  );
});

describe("totals", () => {
  const margins = (name) => `,a,b,c,${name}\na,1,2,4,7\nb,8,0,16,24\nc,32,64,128,224\n${name},41,66,148,255`;

  it.each(
    Object.entries({
      "named margins": margins("Total"),
      "margins with any name": margins("Z9"),
      "margins that come first": ",Z,a,b,c\nZ,255,41,66,148\na,7,1,2,4\nb,24,8,0,16\nc,224,32,64,128",
      "rounded margins": margins("Z9").replace("224", "225"),
      "a subtotal and a total": ",a,b,c\na,1,2,4\nb,8,0,16\nSubtotaal,9,2,20\nc,32,64,128\nQ,41,66,148",
    }),
  )("are found by their sums: %s", async (_, content) => {
    const read = await edges(content);
    expect([flows(read), codesOf(read), read.ids.length]).toEqual([FLOWS, ["totals-skipped"], 3]);
  });

  it("are found though they include a negative cell that is dropped", async () => {
    const read = await edges(",a,b,c\na,9,2,4\nb,-8,1,1\nc,1,1,1\nZ,2,4,6", { dropBadCells: true });
    expect([read.ids, codesOf(read)]).toEqual([
      ["a", "b", "c"],
      ["cells-dropped", "totals-skipped"],
    ]);
  });

  it("are pointed out when suppressed cells keep the sums apart", async () => {
    const read = await edges(margins("Z9").replace("32", "x"), { dropBadCells: true });
    expect(codesOf(read)).toEqual(["cells-dropped", "possible-total"]);
  });

  it("are left to the user when only the name says so", async () => {
    const odd = `${PLAIN}\nTotal output,900,900,900`;
    await expect(edges(odd)).rejects.toMatchObject(failure("ambiguous-total", /line 5:.*--exclude.*--keep-totals/));
    expect(flows(await edges(odd, { exclude: ["Total*"] }))).toBe(FLOWS);
    expect((await edges(odd, { keepTotals: true })).ids).toContain("Total output");
  });

  it("do not take in a node whose row matches by chance, but whose column does not", async () => {
    expect(await edges(",a,b,c\na,1,2,3\nb,4,5,1\nc,5,7,4")).toMatchObject({ ids: ["a", "b", "c"], warnings: [] });
  });
});

describe("distances", () => {
  const read = async (content, options) => rowsOf(unwrap(await readDistances(file(content), options)).table).join(" ");

  it("come as a list, a square or a triangle, and keep their zeros", async () => {
    expect(await read("van;naar;afstand\na;b;1,5\nb;a;1,5\na;c;0")).toBe("a,b,1.5 b,a,1.5 a,c,0");
    expect(await read(",a,b\na,NA,2\nb,2,-")).toBe("a,b,2 b,a,2");
    expect(await read(",a,b,c\na\nb,1\nc,0,3")).toBe("b,a,1 c,a,0 c,b,3");
  });

  it("must agree for one pair", async () => {
    const twice = read("source,target,km\na,b,1\na,c,5\nb,a,2");
    await expect(twice).rejects.toMatchObject(failure("conflicting-distances", /line 4:.*2 here, but 1 on line 2/));
  });

  it("follow their own flags, and not those of the flows", async () => {
    const content = "source;target;km\na;b;1.234";
    await expect(read(content, { decimal: "point", split: "year" })).rejects.toThrow("--distances-decimal");
    expect(await read(content, { distancesDecimal: "comma", exclude: ["a"] })).toBe("a,b,1234");
    await expect(read("source,target,km\na,b,-1")).rejects.toMatchObject(failure("bad-cells", /A distance/));
  });
});

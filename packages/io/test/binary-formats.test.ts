import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildNetwork, unwrap } from "@regrain/core";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { LIMITS, readNodes } from "../src/index.js";
import { edges, edgesAt, failure, fixture } from "./helpers.js";

const ROWS = [
  ["01", "1", 1.5],
  ["1", "NA", 2000],
  ["NA", "Curaçao", 0.1],
];

describe("a workbook written by openpyxl", () => {
  const book = fixture("sheets.xlsx");

  it("gives the chosen sheet, without its title, margin and source line", async () => {
    expect(await edgesAt(book, { sheet: "flows" })).toMatchObject({ rows: ROWS, warnings: [] });
    const { splits } = unwrap(await readNodes(book, { sheet: "Flows", nodesSheet: "Nodes" }));
    expect(splits[0].table).toMatchObject({ ids: ["01", "2"], strength: new Float64Array([1.234, 2.5]) });
  });

  it("lists its sheets when the choice is open or wrong", async () => {
    await expect(edgesAt(book)).rejects.toMatchObject(failure("ambiguous-sheet", /--sheet: "Flows", .*"Nodes"\.$/));
    await expect(edgesAt(book, { sheet: "1" })).rejects.toMatchObject(failure("unknown-sheet", /"Empty"/));
  });

  it("does not pass an error or an uncomputed formula for a zero", async () => {
    const found = /sheet "Errors", row 2: found 1 suppressed cell \("#N\/A".*"#UNCOMPUTED" on row 3/;
    await expect(edgesAt(book, { sheet: "Errors" })).rejects.toMatchObject(failure("bad-cells", found));
  });

  it("does not pass a date for an id", async () => {
    await expect(edgesAt(book, { sheet: "Dates" })).rejects.toMatchObject(failure("bad-id", /"2020-10-12" is a date/));
  });

  const edited = (change) => {
    const parts = unzipSync(readFileSync(book));
    parts["xl/worksheets/sheet1.xml"] = strToU8(change(strFromU8(parts["xl/worksheets/sheet1.xml"])));
    return Buffer.from(zipSync(parts));
  };

  it("needs no --sheet if its other sheets hold only notes", async () => {
    const parts = unzipSync(readFileSync(book));
    const note = '<worksheet><sheetData><row r="1"><c r="A1" t="str"><v>Read me</v></c></row></sheetData></worksheet>';
    for (const sheet of [2, 3, 4]) parts[`xl/worksheets/sheet${sheet}.xml`] = strToU8(note);
    expect((await edges(zipSync(parts))).rows).toEqual(ROWS);
  });

  it("is refused if a stray cell makes its range huge, though other sheets can be read", async () => {
    const stray = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
    const wide = edited((xml) => xml.replace("</sheetData>", stray));
    await expect(edges(wide, { sheet: "Flows" })).rejects.toMatchObject(failure("too-large", /16,384 columns/));
    await expect(edges(wide, { sheet: "Dates" })).rejects.toMatchObject(failure("bad-id"));
  });

  it("is refused by its stated size, before it is expanded", async () => {
    // Enough noise that the size could be true.
    const noise = createHash("shake256", { outputLength: 600_000 }).digest("base64");
    const zip = edited((xml) => `${xml}<!--${noise}-->`);
    // In the zip directory, an entry's expanded size stands 22 bytes before its name.
    zip.writeUInt32LE(LIMITS.workbookBytes + 1, zip.lastIndexOf("xl/worksheets/sheet1.xml") - 22);
    await expect(edges(zip)).rejects.toMatchObject(failure("too-large", /expands to/));
  });

  it("is told from other zip files", async () => {
    await expect(edges(zipSync({ "a.csv": strToU8("a") }))).rejects.toMatchObject(failure("damaged-file", /zip/));
    await expect(edges(readFileSync(book).subarray(0, 3000))).rejects.toMatchObject(failure("damaged-file"));
  });
});

describe("Parquet written by pyarrow", () => {
  it.each(["snappy", "zstd"])("is read with %s", async (codec) => {
    expect(await edgesAt(fixture(`flows-${codec}.parquet`))).toMatchObject({ rows: ROWS, warnings: [] });
  });

  it("is read from a stream, and refused if cut short", async () => {
    const bytes = readFileSync(fixture("flows-zstd.parquet"));
    expect((await edges(gzipSync(bytes))).rows).toEqual(ROWS);
    await expect(edges(bytes.subarray(0, -20))).rejects.toMatchObject(failure("damaged-file", /Parquet/));
  });

  it("keeps 64-bit ids, decimals, dates and apostrophes, and counts a null as empty", async () => {
    await expect(edgesAt(fixture("typed.parquet"))).rejects.toThrow("row 3: found 1 empty cell");
    const { rows, splits } = await edgesAt(fixture("typed.parquet"), { split: "date", dropBadCells: true });
    expect([splits[0].split, ...rows]).toEqual(["2020-01-31", ["9007199254740993", "=x", 0.35], ["2", "'=x", 1234.57]]);
  });
});

describe.skipIf(!process.env.REGRAIN_SHARED)("BEA's own import workbook", () => {
  const data = (name) => join(process.env.REGRAIN_SHARED, "data", name);
  const book = (options) => edgesAt(data("workbooks/bea_import_matrices.xlsx"), { sheet: "2012", ...options });
  const network = ({ splits }) => buildNetwork(splits[0].table, { directed: true, selfLoops: true });

  it("without T… and F… is the network of the tidy list", async () => {
    const tidy = await edgesAt(data("sectors/bea_imports_2012.csv"));
    expect(network(await book({ exclude: ["T*", "F*"] }))).toEqual(network(tidy));
  });

  it("has its two columns of totals found", async () => {
    expect((await book({ dropBadCells: true })).warnings).toContainEqual(failure("totals-skipped", /"T001", "T004"\./));
  });
});

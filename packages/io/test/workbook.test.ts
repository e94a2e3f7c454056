import { describe, expect, it } from "vitest";
import { codesOf, edges, failure } from "./helpers.js";
import { sheetXml, xlsx, zip } from "./writers.js";

const HEADER = ["source", "target", "value"];
const TABLE = [HEADER, ["a", "b", 1], ["b", "c", 2]];
const STALE = '<calcPr fullCalcOnLoad="true"/>';
const withCell = (cell, options) => xlsx({ Flows: [...TABLE, ["c", "a", cell]] }, options);

describe("a formula", () => {
  it.each([
    ["no value", "<c><f>1+2</f></c>", ""],
    ["an empty value", '<c t="n"><f>1+2</f><v/></c>', ""],
    ["no value, and shared", '<c><f t="shared" si="0"/></c>', ""],
    ["no text", '<c t="str"><f>1+2</f></c>', ""],
    ["a prefix on its tags", "<x:c><x:f>1+2</x:f><x:v></x:v></x:c>", ""],
    ["a zero that awaits computing", "<c><f>1+2</f><v>0.0</v></c>", STALE],
    ["empty text that awaits computing", '<c t="str"><f>1+2</f><v></v></c>', STALE],
  ])("with %s is refused, and not offered for dropping", async (_, cell, settings) => {
    const refusal = failure("bad-cells", /row 4: found 1 uncomputed cell.*save it\.$/);
    await expect(edges(withCell(cell, { settings }))).rejects.toMatchObject(refusal);
  });

  it("over several cells is uncomputed in all of them", async () => {
    const first = ["a", '<c><f t="array" ref="B2:C2">X</f><v>0</v></c>', 0];
    const book = xlsx({ Flows: [["", "a", "b"], first, ["b", 1, 0]] }, { settings: STALE });
    await expect(edges(book)).rejects.toThrow("found 2 uncomputed cells");
  });

  it("gives its stored result, with a warning if all results are zero", async () => {
    const computed = await edges(withCell("<c><f>1+2</f><v>3</v></c>", { settings: STALE }));
    expect([computed.rows[2], computed.warnings]).toEqual([["c", "a", 3], []]);
    expect(codesOf(await edges(withCell("<c><f>1+2</f><v>0</v></c>")))).toEqual(["formulas-zero"]);
  });

  it("does no harm in a column that is not used", async () => {
    const rows = TABLE.map((cells, at) => [...cells, at ? "<c><f>1+2</f></c>" : "share"]);
    expect((await edges(xlsx({ Flows: rows }))).rows).toHaveLength(2);
  });
});

it.each([
  ["0000", 111, "0111"],
  ["00\\.00", 111, "01.11"],
  ["00.00", 10.1, "10.10"],
  ["&quot;GM&quot;0000", 14, "GM0014"],
  ["0.00", 111, "111"],
  ["#,##0", 1111, "1111"],
])("under the format %s, %d is the id %s and stays the amount", async (format, value, id) => {
  const cell = `<c s="1"><v>${value}</v></c>`;
  const book = xlsx({ Flows: [HEADER, [cell, "b", cell]] }, { formats: [format] });
  expect((await edges(book)).rows).toEqual([[id, "b", value]]);
});

it("text is put together from its runs, entities and escapes, without phonetic guides", async () => {
  const strings = "<si><r><t>R&amp;D</t></r><r><t>_x0020_&#x1F600;</t></r><rPh><t>no</t></rPh></si>";
  const book = xlsx({ Flows: [HEADER, ['<c t="s"><v>0</v></c>', "b", 1]] }, { strings });
  expect((await edges(book)).ids).toEqual(["R&D 😀", "b"]);
});

it("hidden rows and columns are read, and named", async () => {
  const sheet = sheetXml(TABLE)
    .replace("</row><row>", '</row><row hidden="1">')
    .replace("<sheetData>", '<cols><col min="3" max="9" hidden="true"/></cols><sheetData>');
  const read = await edges(xlsx({ Flows: sheet }));
  expect([read.rows.length, read.warnings]).toEqual([2, [failure("hidden-cells", /row 2, and of column C are/)]]);
});

it("a hidden sheet is no rival, and a broken one does not matter once another is named", async () => {
  expect((await edges(xlsx({ Old: [...TABLE, ["c", "d", 3]], Flows: TABLE }, { hidden: ["Old"] }))).rows).toHaveLength(
    2,
  );
  expect((await edges(xlsx({ Broken: "<worksheet><a></b>", Flows: TABLE }), { sheet: "Flows" })).rows).toHaveLength(2);
});

it("a far cell on the table's own sheet is left out by the range that the error gives", async () => {
  const far = '<row r="900000"><c r="XFD900000"><v>1</v></c></row></sheetData>';
  const book = xlsx({ Flows: sheetXml(TABLE).replace("</sheetData>", far) });
  await expect(edges(book)).rejects.toMatchObject(failure("too-large", /--range :C3\./));
  expect((await edges(book, { range: ":C3" })).rows).toHaveLength(2);
});

describe("a zip file", () => {
  const list = (value) => `source,target,value\na,b,${value}`;

  it("gives its one table, among notes and packaging", async () => {
    const packed = zip({ "d/flows.csv": list(1), "README.txt": "Read me", "__MACOSX/d/._flows.csv": "junk" });
    expect((await edges(packed)).rows).toEqual([["a", "b", 1]]);
    expect((await edges(zip({ "book.xlsx": xlsx({ A: TABLE, B: TABLE }) }), { sheet: "B" })).rows).toHaveLength(2);
  });

  it("with several tables asks which", async () => {
    const packed = zip({ "a.csv": list(1), "b.csv": list(2) });
    await expect(edges(packed)).rejects.toMatchObject(failure("ambiguous-sheet", /--sheet: "a.csv", "b.csv"/));
    expect((await edges(packed, { sheet: "b.csv" })).rows).toEqual([["a", "b", 2]]);
  });

  it("is named for what it is if it is an OpenDocument file", () =>
    expect(edges(zip({ mimetype: "x", "content.xml": "<a/>" }))).rejects.toMatchObject(failure("unknown-format")));
});

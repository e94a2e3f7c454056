import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../src/index.js";
import { codesOf, edges, edgesAt, failure, folder } from "./helpers.js";

const CLEAN = "source,target,value\n01,1,1.5\n1,NA,2000\nNA,Curaçao,0.1\n";
const ROWS = [
  ["01", "1", 1.5],
  ["1", "NA", 2000],
  ["NA", "Curaçao", 0.1],
];
const BODY = CLEAN.slice(CLEAN.indexOf("\n"));
const parted = (delimiter) => CLEAN.replaceAll(",", delimiter);
const DUTCH = parted(";").replaceAll(".", ",");

describe("an ordinary file reads as the clean one does, without a warning", () => {
  it.each(
    Object.entries({
      clean: CLEAN,
      "UTF-8 with a BOM": `\ufeff${CLEAN}`,
      "UTF-16LE": Buffer.from(`\ufeff${parted("\t")}`, "utf16le"),
      "UTF-16BE": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
      "UTF-16 without a BOM": Buffer.from(CLEAN, "utf16le"),
      gzip: gzipSync(CLEAN),
      CRLF: CLEAN.replaceAll("\n", "\r\n"),
      CR: CLEAN.replaceAll("\n", "\r"),
      "CR CR LF": CLEAN.replaceAll("\n", "\r\r\n"),
      "no last line break": CLEAN.trim(),
      tabs: parted("\t"),
      pipes: parted("|"),
      "aligned with spaces": parted("   ").replace(/^/gm, " "),
      "spaces and decimal commas": parted(" ").replaceAll(".", ","),
      "semicolons and decimal commas": DUTCH,
      "a sep= line": `sep=;\n${DUTCH}`,
      "thousands by point": DUTCH.replace("2000", "2.000"),
      "thousands by comma": CLEAN.replace("2000", '"2,000"'),
      "thousands by narrow space": DUTCH.replace("2000", "2\u202f000,00"),
      "thousands by apostrophe": CLEAN.replace("2000", "2'000"),
      "quoted decimal commas": CLEAN.replace("1.5", '"1,5"').replace("0.1", '"0,1"'),
      exponents: CLEAN.replace("2000", "2E+03").replace("0.1", "1e-1"),
      "titles and a source line": `Trade, from A to B\n"2020; final",,\n\n${CLEAN}\nSource: CBS, StatLine, 2021\n`,
      "titles with commas over semicolons": `Handel, 2020\nmln, euro\nx, y\na, b\nc, d\n${DUTCH}Bron: CBS, 2021`,
      "a row of units": CLEAN.replace("\n", "\n,,mln EUR\n"),
      "full-width digits": CLEAN.replace("1.5", "１．５"),
      "blank rows": CLEAN.replaceAll("\n", "\n,,\n \n"),
      comments: `# made by a script\n${CLEAN.replace("\nNA", "\n# the rest\nNA")}`,
      "trailing delimiters": CLEAN.replaceAll("\n", ",,\n"),
      "trailing delimiters under the header only": `source;target;value${parted(";")
        .slice(19)
        .replace(/(?<=\d)\n/g, ";\n")}`,
      "R's write.csv": '"","source","target","value"\n"1","01","1",1.5\n"2","1","NA",2000\n"3","NA","Curaçao",0.1\n',
      "R's write.table": '"source" "target" "value"\n"1" "01" "1" 1.5\n"2" "1" "NA" 2000\n"3" "NA" "Curaçao" 0.1\n',
      "pandas' index, twice": ",Unnamed: 0,r,s,W\n0,0,01,1,1.5\n1,1,1,NA,2000.0\n2,2,NA,Curaçao,0.1\n",
      "Dutch headers": `BRON,Doel,Waarde (mln €)${BODY}`,
      "trade headers": `Exporter,Importer,Weight${BODY}`,
      "other column order": "count,to,from\n1.5,1,01\n2000,NA,1\n0.1,Curaçao,NA\n",
      "stray and no-break spaces": CLEAN.replaceAll(",", " ,\u00a0").replace("1,NA", "1\u200b,NA"),
      "spaces around quotes": CLEAN.replace(/[^,\n]+/g, ' "$&" '),
      "decomposed accents": CLEAN.normalize("NFD"),
      "two files joined": CLEAN.replace("\nNA", "\nsource,target,value\nNA"),
      "two files joined with their BOMs": CLEAN.replace("\nNA", "\n\ufeffsource,target,value\nNA"),
      "a DOS end-of-file mark": `${CLEAN}\x1a`,
    }),
  )("%s", async (_, content) => {
    const { rows, warnings } = await edges(content);
    expect(rows).toEqual(ROWS);
    expect(warnings).toEqual([]);
  });
});

describe("encodings", () => {
  const legacy = Buffer.from("source,target,value\n\x80uro,\x8aibenik,1\n", "latin1");

  it("reads Windows-1252, which is not Latin-1, and says that it guessed", async () => {
    const read = await edges(legacy);
    expect(read.rows).toEqual([["€uro", "Šibenik", 1]]);
    expect(codesOf(read)).toEqual(["encoding-guessed"]);
  });

  it("takes the encoding that the user names", async () => {
    const read = await edges(Buffer.from("source,target,value\n\xa3\xf3d\x9f,b,1", "latin1"), {
      encoding: "windows-1250",
    });
    expect(read).toMatchObject({ rows: [["Łódź", "b", 1]], warnings: [] });
    await expect(edges(CLEAN, { encoding: "klingon" })).rejects.toMatchObject(failure("bad-option", /--encoding/));
  });

  it("keeps a character or a CRLF that a chunk boundary cuts in two", async () => {
    for (let pad = 0; pad < 8; pad++) {
      const start = "source,target,value\r\n";
      const long = "a".repeat(65536 - start.length - pad);
      const { rows } = await edges(`${start}${long},€,1\r\nb,c,2\r\n`);
      expect(rows).toEqual([
        [long, "€", 1],
        ["b", "c", 2],
      ]);
      await expect(edges(`${start}${long},b,1\r\nb,c,-2\r\n`)).rejects.toThrow(/line 3:/);
    }
  });

  it("refuses a file that mixes encodings, and names the line", async () => {
    const [utf8, latin] = [Buffer.from("é,b,1\n"), Buffer.from("\xe9,c,1\n", "latin1")];
    for (const parts of [
      [utf8, latin],
      [latin, utf8],
    ]) {
      const mixed = Buffer.concat([Buffer.from("source,target,value\n"), ...parts]);
      await expect(edges(mixed)).rejects.toMatchObject(failure("bad-encoding", /line 3:.*--encoding/));
    }
  });
});

describe("numbers", () => {
  const values = async (cells, options, delimiter = ";") => {
    const lines = ["source;target;value", ...cells.map((cell, at) => `a${at};b;"${cell}"`)];
    return (await edges(lines.join("\n").replaceAll(";", delimiter), options)).rows.map((row) => row[2]);
  };

  it("lets any later number settle what 1.234 means", async () => {
    expect(await values(["1.234", "5,5"])).toEqual([1234, 5.5]);
    expect(await values(["1.234", "0.125"])).toEqual([1.234, 0.125]);
    expect(await values(["1.001", "2,002", "1.234.567"])).toEqual([1001, 2.002, 1234567]);
    expect(await values(["1,234", "12,34,567.5"])).toEqual([1234, 1234567.5]);
  });

  it("asks for --decimal when no number does", async () => {
    await expect(values(["7", "1.234"])).rejects.toMatchObject(failure("ambiguous-number", /line 3:.*--decimal point/));
    await expect(values(["1,234"], {}, ",")).rejects.toMatchObject(failure("ambiguous-number"));
    await expect(values(["1.234"], {}, "\t")).rejects.toMatchObject(failure("ambiguous-number"));
    expect(await values(["1.234"], { decimal: "comma" })).toEqual([1234]);
    expect(await values(["1.234"], { decimal: "point" })).toEqual([1.234]);
    expect(await values(["1.234"], {}, ",")).toEqual([1.234]);
  });

  it("refuses two decimal marks in one file", async () => {
    await expect(values(["1.5", "2,5"])).rejects.toMatchObject(failure("mixed-decimals", /line 3:.*line 2/));
    await expect(values(["1.5"], { decimal: "comma" })).rejects.toMatchObject(failure("mixed-decimals", /--decimal/));
  });

  it.each(["0x10", "1e999", "Infinity", "12abc", "1,23,4", "1.2.3", "5%", "1 2", "1_000", "12²", "TRUE"])(
    "does not take %s for a number",
    (cell) =>
      expect(values(["1", cell])).rejects.toMatchObject(failure("bad-cells", /line 3: found 1 non-numeric cell/)),
  );

  it("counts bad cells by kind, and drops them only when asked", async () => {
    const cells = ["3", "-1", ".", "x", "[c]", "..", "(4)", "−2", "", "-0"];
    const found =
      /3 negative cells \(first "-1" on line 3\) and 4 suppressed cells \(first "." on line 4\) and 1 empty/;
    await expect(values(cells)).rejects.toMatchObject(failure("bad-cells", found));
    await expect(values(cells)).rejects.toThrow("--drop-bad-cells");
    expect(await values(cells, { dropBadCells: true })).toEqual([3, 0]);
    const { warnings } = await edges("source,target,value\na,b,1\na,c,-1\nb,c,-2", { dropBadCells: true });
    expect(warnings).toEqual([failure("cells-dropped", /dropped 2 negative cells/)]);
  });
});

describe("what cannot be read is refused with its line", () => {
  it.each([
    ["an unquoted decimal comma", "a,b,1,5\nb,c,2,5", "bad-row", /line 2: the row has 4 cells/],
    ["a row cut short", "a,b,1\nb,c", "bad-row", /line 3: the row has 2 cells/],
    ["a row cut short after a gap", "a,b,1\n\nb,c\nc,d,1", "bad-row", /line 4/],
    ["a missing id", "a,b,1\n,c,2", "bad-row", /line 3: the column "source" is empty/],
    ["a note among the data", "a,b,1\nsee below\nb,c,2", "bad-row", /line 3/],
    ["a quote that never closes", 'a,b,1\n"b,c,2\nc,d,3', "bad-quote", /line 3/],
    ["text after a closing quote", '"a"x,b,1', "bad-quote", /line 2/],
    ["a fault under a cell with a line break", '"a\nb",c,1\nc,d,?', "bad-cells", /line 4/],
    ["a header alone", "", "empty-table", /no flows/],
    ["a zero byte", "a,b,1\n\0\0", "bad-encoding", /line 3/],
  ])("%s", (_, body, code, message) =>
    expect(edges(`source,target,value\n${body}`)).rejects.toMatchObject(failure(code, message)),
  );

  it("an unquoted decimal comma under a header that is padded", async () => {
    await expect(edges("source,target,value,\na,b,1,5")).rejects.toMatchObject(failure("bad-row", /line 2/));
    expect((await edges("source,target,value,\na,b,1,revised")).rows).toEqual([["a", "b", 1]]);
  });

  it("names what is wrong with the file as a whole", async () => {
    await expect(edges("")).rejects.toMatchObject(failure("empty-table"));
    await expect(edgesAt(folder())).rejects.toMatchObject(failure("cannot-read", /is a folder/));
    await expect(edgesAt(`${folder()}/none.csv`)).rejects.toMatchObject(
      failure("cannot-read", /none.csv.*no such file/),
    );
    await expect(edges(gzipSync(CLEAN).subarray(0, -9))).rejects.toMatchObject(failure("damaged-file", /gzip/));
    await expect(edges(Buffer.from("d0cf11e0a1b11ae1", "hex"))).rejects.toMatchObject(
      failure("unknown-format", /Excel/),
    );
  });

  it("stops at a line past the limit, however well it zips", async () => {
    const endless = gzipSync("x".repeat(LIMITS.lineLength + 100_000));
    await expect(edges(endless)).rejects.toMatchObject(failure("too-large", /line 1: the line is over the limit/));
  });
});

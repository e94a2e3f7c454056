import { formatNumber, isRegrainError, nameSome, RegrainError } from "@regrain/core";
import { unzipSync, zipSync } from "fflate";
import readWorkbook, { readSheet, SheetNotFoundError } from "read-excel-file/node";
import { LIMITS } from "../../limits.js";
import type { FileOptions } from "../../read/table/options.js";
import { type Bytes, gather } from "../bytes.js";
import { type Cell, type Grid, type GridFacts, isBlank, type Row } from "../grid.js";

const HUGE = "#HUGE ";
const CURE = "Save the sheet as CSV, which Regrain streams.";

export async function openWorkbook(name: string, bytes: Bytes, options: FileOptions): Promise<Grid> {
  const zipped = await gather(bytes, name, LIMITS.workbookBytes, CURE);
  try {
    const book = prepare(name, zipped);
    const sheets = await sheetNames(book);
    const { sheet, data } = await chooseSheet(name, book, sheets, options);
    checkRange(`${name}, sheet "${sheet}"`, data);
    return {
      batches: rowsOf(data),
      facts: (): GridFacts => ({ format: "xlsx", gzipped: bytes.gzipped, sheet, sheets }),
    };
  } catch (error) {
    if (isRegrainError(error)) throw error;
    const message = `${name} is a zip file, but not an xlsx workbook that can be read. Save it again as xlsx or CSV.`;
    throw new RegrainError("damaged-file", message, { cause: error });
  }
}

/** Checks the workbook's size before it is expanded, and mends what the library would pass over in silence. */
function prepare(name: string, zipped: Buffer): Buffer {
  const isXml = (part: { name: string }): boolean => /\.(?:xml|rels)$/.test(part.name);
  let size = 0;
  unzipSync(zipped, {
    filter: (part): boolean => {
      if (isXml(part)) size += part.originalSize;
      return false;
    },
  });
  if (size > LIMITS.workbookBytes) {
    const sizes = `${formatNumber(size)} bytes, and the limit is ${formatNumber(LIMITS.workbookBytes)}`;
    throw new RegrainError("too-large", `${name} expands to ${sizes}. ${CURE}`);
  }
  const parts = unzipSync(zipped, { filter: isXml });
  for (const [part, content] of Object.entries(parts)) {
    if (!/^xl\/worksheets\/[^/]+$/.test(part)) continue;
    const xml = Buffer.from(content.buffer, content.byteOffset, content.length).toString("latin1");
    parts[part] = Buffer.from(standInIfHuge(xml) ?? exposeErrors(xml), "latin1");
  }
  const plain = zipSync(parts, { level: 0 });
  return Buffer.from(plain.buffer, plain.byteOffset, plain.length);
}

/**
 * The library fills a sheet out to a rectangle, so one stray cell far away would take all memory. Such a sheet gives
 * way to one cell that tells its size, and is refused only if it is the one to be read.
 */
function standInIfHuge(xml: string): string | undefined {
  let [rows, columns] = [0, 0];
  for (const [, row] of xml.matchAll(/<(?:\w+:)?row [^>]*?\br="(\d+)"/g)) rows = Math.max(rows, Number(row));
  let lastRow = 0;
  for (const [, letters, row] of xml.matchAll(/<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>/]*>/g)) {
    let column = 0;
    for (let at = 0; at < letters.length; at++) column = 26 * column + letters.charCodeAt(at) - 64;
    columns = Math.max(columns, column);
    lastRow = Math.max(lastRow, Number(row));
  }
  if (Math.max(rows, lastRow * columns) <= LIMITS.sheetCells) return undefined;
  const size = `${formatNumber(Math.max(rows, lastRow))} rows and ${formatNumber(columns)} columns`;
  return `<worksheet><sheetData><row r="1"><c r="A1" t="str"><v>${HUGE}${size}</v></c></row></sheetData></worksheet>`;
}

function isHuge(data: readonly unknown[][]): boolean {
  return String(data[0]?.[0]).startsWith(HUGE);
}

function checkRange(name: string, data: readonly unknown[][]): void {
  if (!isHuge(data)) return;
  throw new RegrainError(
    "too-large",
    `${name} spans ${String(data[0][0]).slice(HUGE.length)}, and the limit is ${formatNumber(LIMITS.sheetCells)} cells. ` +
      "Clear stray cells, or save the table as CSV.",
  );
}

/** The library reads #N/A, and a formula that was never computed, as an empty cell. In a matrix that is a zero. */
function exposeErrors(xml: string): string {
  const uncomputed = /<c r="(\w+)"(?![^>]*t="str")[^>]*><f\b[^>]*?(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;
  return xml
    .replace(uncomputed, '<c r="$1" t="str"><v>#UNCOMPUTED</v></c>')
    .replace(/(<(?:\w+:)?c [^>]*?\bt=)"e"/g, '$1"str"');
}

/** The library tells the names, without parsing a sheet, only when it is asked for one that cannot exist. */
async function sheetNames(book: Buffer): Promise<string[]> {
  try {
    await readSheet(book, "?");
    return ["?"];
  } catch (error) {
    if (error instanceof SheetNotFoundError && "sheets" in error) return error.sheets as string[];
    throw error;
  }
}

async function chooseSheet(
  name: string,
  book: Buffer,
  sheets: readonly string[],
  { sheet: wanted, flag }: FileOptions,
): Promise<{ sheet: string; data: unknown[][] }> {
  const choose = (names: readonly string[]): string =>
    `Choose with ${flag("sheet")}: ${names.map((sheet) => JSON.stringify(sheet)).join(", ")}.`;
  if (wanted === undefined) {
    const all = await readWorkbook(book);
    // A sheet of notes has no two rows with more than one cell.
    const tables = all.filter(({ data }) => data.filter(hasSeveralCells).length > 1 || isHuge(data));
    if (tables.length <= 1)
      return tables[0] ?? all.find(({ data }) => data.length > 0) ?? { sheet: sheets[0], data: [] };
    const names = tables.map(({ sheet }) => sheet);
    throw new RegrainError("ambiguous-sheet", `${name} has ${names.length} sheets with a table. ${choose(names)}`);
  }
  const loosen = (sheet: string): string => sheet.trim().normalize().toLowerCase();
  const sheet = sheets.find((each) => each === wanted) ?? sheets.find((each) => loosen(each) === loosen(wanted));
  if (sheet !== undefined) return { sheet, data: await readSheet(book, sheet) };
  throw new RegrainError("unknown-sheet", `${name} has no sheet ${nameSome([wanted])}. ${choose(sheets)}`);
}

function hasSeveralCells(row: readonly unknown[]): boolean {
  return row.filter((cell) => cell !== null).length > 1;
}

async function* rowsOf(data: readonly unknown[][]): AsyncGenerator<Row[]> {
  const toCell = (value: unknown): Cell =>
    typeof value === "number" || value instanceof Date ? value : String(value ?? "");
  for (let at = 0; at < data.length; at++) {
    const cells = data[at].map(toCell);
    if (!isBlank(cells)) yield [{ line: at + 1, cells }];
  }
}

import { formatNumber, nameSome, RegrainError, type Warning } from "@regrain/core";
import { LIMITS } from "../../limits.js";
import { type Archive, damagedZip } from "../archive.js";
import { type Cell, type Grid, type GridFacts, type GridOptions, RECALCULATE, type Row } from "../grid.js";
import { columnLetters, rangeOf } from "../range.js";
import { type Book, readBook, type Sheet } from "./book.js";
import { SheetReader, type SparseRow } from "./sheet.js";

/** Streams one sheet. Of the others it reads no more than tells whether they hold a table. */
export async function openWorkbook(name: string, archive: Archive, options: GridOptions): Promise<Grid> {
  const explain = (error: unknown): never => {
    throw damagedZip(name, error);
  };
  const book = await readBook(name, archive).catch(explain);
  const sheet = await chooseSheet(name, book, options).catch(explain);
  const title = `${name}, sheet "${sheet.name}"`;
  const reader = new SheetReader(book, rangeOf(options));
  async function* batches(): AsyncGenerator<Row[]> {
    try {
      yield* fillOut(title, reader.rows(sheet), options);
    } catch (error) {
      explain(error);
    }
  }
  const sheets = book.sheets.map((each) => each.name);
  return {
    batches: batches(),
    facts: (): GridFacts => ({ format: "xlsx", gzipped: false, sheet: sheet.name, sheets }),
    warnings: (): Warning[] => [...hiddenWarning(title, reader), ...formulaWarning(title, book, reader)],
  };
}

async function chooseSheet(name: string, book: Book, options: GridOptions): Promise<Sheet> {
  const { sheets } = book;
  const { sheet: wanted, flag } = options;
  const choose = (among: readonly Sheet[]): string =>
    `Choose with ${flag("sheet")}: ${among.map((sheet) => JSON.stringify(sheet.name)).join(", ")}.`;
  if (sheets.length === 0) throw new RegrainError("empty-table", `${name} has no sheet of cells. Give a table.`);
  if (wanted !== undefined) {
    const loosen = (text: string): string => text.trim().normalize().toLowerCase();
    const sheet =
      sheets.find((each) => each.name === wanted) ?? sheets.find((each) => loosen(each.name) === loosen(wanted));
    if (sheet) return sheet;
    throw new RegrainError("unknown-sheet", `${name} has no sheet ${nameSome([wanted])}. ${choose(sheets)}`);
  }
  if (sheets.length === 1) return sheets[0];
  const kinds: Content[] = [];
  for (const sheet of sheets) kinds.push(await contentOf(book, sheet, options));
  const tables = sheets.filter((_, at) => kinds[at] === "table");
  const shown = tables.filter(({ hidden }) => !hidden);
  if (tables.length <= 1) return tables[0] ?? sheets[Math.max(0, kinds.indexOf("notes"))];
  if (shown.length === 1) return shown[0];
  throw new RegrainError("ambiguous-sheet", `${name} has ${tables.length} sheets with a table. ${choose(tables)}`);
}

type Content = "table" | "notes" | "nothing";

/** A sheet of notes has no two rows with more than one cell. */
async function contentOf(book: Book, sheet: Sheet, options: GridOptions): Promise<Content> {
  let [filled, wide] = [0, 0];
  for await (const rows of new SheetReader(book, rangeOf(options)).rows(sheet)) {
    filled += rows.length;
    wide += rows.filter(({ values }) => values.length > 1).length;
    if (wide > 1) return "table";
  }
  return filled > 0 ? "notes" : "nothing";
}

async function* fillOut(
  title: string,
  batches: AsyncIterable<SparseRow[]>,
  options: GridOptions,
): AsyncGenerator<Row[]> {
  const { top, left } = rangeOf(options);
  let [width, lastLine] = [0, 0];
  for await (const rows of batches) {
    yield rows.map(({ line, columns, values }) => {
      const length = Math.max(...columns) + 1;
      if ((line - top + 1) * length > LIMITS.sheetCells) {
        const size = `${formatNumber(line)} rows and ${formatNumber(left + length)} columns`;
        const near =
          lastLine > 0 ? `, as in ${options.flag("range")} :${columnLetters(left + width - 1)}${lastLine}` : "";
        const limit = `the limit is ${formatNumber(LIMITS.sheetCells)} cells`;
        throw new RegrainError("too-large", `${title} spans ${size}, and ${limit}. Leave out stray cells${near}.`);
      }
      [width, lastLine] = [Math.max(width, length), line];
      const cells = new Array<Cell>(length).fill("");
      for (let at = 0; at < columns.length; at++) cells[columns[at]] = values[at];
      return { line, cells };
    });
  }
}

function hiddenWarning(title: string, { hidden }: SheetReader): Warning[] {
  const parts = Object.entries({ row: hidden.rows.map(String), column: [...hidden.columns].map(columnLetters) })
    .filter(([, names]) => names.length > 0)
    .map(([noun, names]) => `${noun}${names.length > 1 ? "s" : ""} ${nameSome(names).replaceAll('"', "")}`);
  if (parts.length === 0) return [];
  const cure = "They were read like the others; delete them if they do not belong.";
  return [{ code: "hidden-cells", message: `${title}: the cells of ${parts.join(", and of ")} are hidden. ${cure}` }];
}

function formulaWarning(title: string, book: Book, { formulas }: SheetReader): Warning[] {
  if (book.formulas !== "unknown" || formulas.count === 0 || formulas.zeros < formulas.count) return [];
  const message = `${title}: every formula has 0 as its stored result, so they may never have been computed. ${RECALCULATE}`;
  return [{ code: "formulas-zero", message }];
}

import { nameSome } from "@regrain/core";
import { type Cell, filledWidth, type Row } from "../../source/grid.js";
import { columnLetters } from "../../source/range.js";
import { isNumber } from "../amounts/parse-number.js";
import { columnsFor, columnsNamed, headersOf, isIndexName, type Role, WEAK_ID_TIER } from "../table/column-names.js";
import type { ReadOptions } from "../table/options.js";
import { counted, type TableFile } from "../table/table-file.js";

/** How far down a header is looked for. */
export const HEADER_DEPTH = 100;

export type ColumnKey = Extract<keyof ReadOptions, `${string}Column` | "split">;

/** The header of a list, which hands out each column once. */
export class Header {
  readonly names: readonly string[];
  /** The place in the file's head of the first row under the header. */
  readonly first: number;
  readonly line: number | null;
  private readonly file: TableFile;
  private readonly taken = new Set<number>();

  /** `at` is the header's place in the file's head, or −1 if there is none: then the columns are called 1, 2, 3. */
  constructor(file: TableFile, at: number) {
    const row: Row | undefined = file.head[at];
    const names = row ? headersOf(row.cells) : Array.from({ length: widthOf(file) }, (_, column) => String(column + 1));
    this.file = file;
    this.first = at + (row && hasRuler(file, at) ? 2 : 1);
    this.line = row?.line ?? null;
    this.names = row && hasRowNames(file, at) ? ["", ...names] : names;
    this.settleTitles(at);
  }

  /** The column that the user named for `key`, if they did. An `optional` one may be missing from the file. */
  named(key: ColumnKey, label: string, optional = false): number | undefined {
    const name = this.file.options[key];
    if (name === undefined || (optional && columnsNamed(name, this.names).length === 0)) return undefined;
    return this.take(this.find(name, key), label);
  }

  /** Likewise for an id, which several columns may spell together: `region+sector`. */
  namedParts(key: ColumnKey, label: string): number[] | undefined {
    const name = this.file.options[key];
    if (name === undefined) return undefined;
    const columns = partsOf(name, this.names).map((part) => this.take(this.find(part, key), label));
    this.file.findings.columns[label] = columns.map((column) => this.names[column]).join("+");
    return columns;
  }

  /** A column by its header, or else by its number. */
  find(name: string, key: keyof ReadOptions): number {
    const flag = this.file.options.flag(key);
    const [column, twin] = columnsNamed(name, this.names);
    if (twin !== undefined)
      throw this.fault(`two columns are called ${nameSome([name])}. Give ${flag} a number, from 1.`);
    if (column !== undefined) return column;
    if (/^[1-9]\d*$/.test(name) && Number(name) <= this.names.length) return Number(name) - 1;
    throw this.fault(`there is no column ${nameSome([name])} for ${flag}.`);
  }

  /** The first cells of a column, from the rows that may be data. */
  sample(column: number): Cell[] {
    const rows = this.file.head.slice(this.first, this.first + HEADER_DEPTH);
    return rows.filter(({ cells }) => filledWidth(cells) > 1).map(({ cells }) => cells[column] ?? "");
  }

  /** The free column whose header suits `role`. If several do, `key` must settle it; without a key none is taken. */
  recognised(role: Role, label: string, key?: ColumnKey, suits?: (column: number) => boolean): number | undefined {
    const free = this.names.map((name, column) => (this.taken.has(column) || suits?.(column) === false ? "" : name));
    const { columns } = columnsFor(role, free);
    if (columns.length === 1) return this.take(columns[0], label);
    if (columns.length === 0 || !key) return undefined;
    const rivals = nameSome(columns.map((column) => this.names[column]));
    const message = `the columns ${rivals} could each be the ${label}. Choose one with ${this.file.options.flag(key)}.`;
    throw this.file.fault("ambiguous-column", this.line, message);
  }

  take(column: number, label: string): number {
    this.taken.add(column);
    this.file.findings.columns[label] = this.names[column];
    return column;
  }

  /** The named columns that have no role. */
  rest(): number[] {
    return this.names.flatMap((name, column) => (this.taken.has(column) || isIndexName(name) ? [] : [column]));
  }

  fault(message: string): Error {
    return this.file.fault("missing-column", this.line, `${message} The columns are ${listColumns(this.names)}.`);
  }

  private settleTitles(at: number): void {
    const { file } = this;
    const above = file.head.slice(0, Math.max(0, at));
    file.findings.headerRow = this.line || null;
    file.findings.skipped.titles = Math.max(0, (this.line ?? 0) - 1) + this.first - at - 1;
    if (this.first > at + 1)
      file.warn("rows-skipped", file.head[at + 1].line, "skipped a row that only counts the columns.");
    const width = Math.max(2, filledWidth(this.names));
    const like = above.filter(({ cells }) => filledWidth(cells) === width && isNumber(cells[width - 1]));
    if (like.length === 0) return;
    const where = `above the header on ${file.place(this.line ?? 0)}`;
    const message = `skipped ${counted(like.length, "row")} ${where} that may be data. If so, move the header up.`;
    file.warn("rows-skipped", like[0].line, message);
  }
}

/** A workbook's first row may end in empty cells, which it does not store. */
function widthOf({ head, isText }: TableFile): number {
  return isText ? head[0].cells.length : Math.max(...head.slice(0, HEADER_DEPTH).map(({ cells }) => cells.length));
}

export function listColumns(names: readonly string[]): string {
  const shown = names.slice(0, 20).map((name) => JSON.stringify(name.slice(0, 40)));
  return shown.join(", ") + (names.length > shown.length ? ", …" : "");
}

/** The places in the file's head where the header may be; −1 if the user says that there is none. */
export function headerCandidates(file: TableFile): number[] {
  const { headerRow, flag } = file.options;
  if (file.grid.facts().format === "parquet") return [0];
  if (headerRow === undefined) return file.head.slice(0, HEADER_DEPTH).map((_, at) => at);
  if (headerRow === 0) return [-1];
  if (file.head[0].line === headerRow) return [0];
  const message = `${flag("headerRow")} is ${headerRow}, but no row starts there. Count from 1, or give 0 for no header.`;
  throw file.fault("no-header", null, message);
}

/** Whether a row has a column for `role`, by the user's name for it or by one that we know. */
export function shows(names: readonly string[], role: Role, given: string | undefined): boolean {
  if (given === undefined) return columnsFor(role, names).columns.length > 0;
  // A column's number could stand in any row of data.
  return partsOf(given, names).some((part) => !/^\d+$/.test(part) && columnsNamed(part, names).length > 0);
}

function partsOf(name: string, names: readonly string[]): string[] {
  return columnsNamed(name, names).length > 0 ? [name] : name.split(/[+,]/).map((part) => part.trim());
}

/** The first row that is as wide as the table. */
export function likeliestHeader(file: TableFile): number {
  const candidates = headerCandidates(file);
  const widths = file.head.slice(0, HEADER_DEPTH).map(({ cells }) => filledWidth(cells));
  const usual = widths.toSorted((a, b) => a - b)[widths.length >> 1];
  return candidates.find((at) => widths[at] >= usual) ?? candidates[0];
}

/** Under the header, some offices count the columns: `1,2,3` or `A,B,1`. It is data if its ends come back, or other ids are as short. */
function hasRuler({ head }: TableFile, at: number): boolean {
  const [ruler = [], ...rows] = head.slice(at + 1, at + HEADER_DEPTH).map(({ cells }) => headersOf(cells));
  const marks = ruler.map((text) => text.replace(/^\((.+)\)$/, "$1").toUpperCase());
  const letters = marks.filter((mark, column) => mark === columnLetters(column)).length;
  const counts = marks.slice(letters).every((mark, place) => mark === String(place + 1));
  const isUnlike = (cells: readonly string[]): boolean =>
    !/^(?:\d+|.)$/.test(cells[0]) && !cells.slice(0, 2).some((cell) => ruler.slice(0, 2).includes(cell));
  return marks.length > 2 && counts && rows.length > 2 && rows.every(isUnlike);
}

/** R's `write.table` starts each row with its number or name, and gives that column no header at all. */
function hasRowNames({ head, grid, isText }: TableFile, at: number): boolean {
  const width = head[at].cells.length + 1;
  const rows = head.slice(at + 1, at + HEADER_DEPTH);
  // Between commas, one cell too many is likelier an unquoted decimal comma.
  if (!isText || grid.facts().delimiter === "," || rows.length === 0) return false;
  const names = headersOf(head[at].cells);
  const hasIds = shows(names, "source", undefined) || columnsFor("id", names).tier < WEAK_ID_TIER;
  const named = rows.every(({ cells }) => cells.length === width && (!hasIds || /^\d+$/.test(String(cells[0]))));
  const filled = rows.some(({ cells }) => filledWidth(cells) === width);
  return named && filled && new Set(rows.map(({ cells }) => cells[0])).size === rows.length;
}

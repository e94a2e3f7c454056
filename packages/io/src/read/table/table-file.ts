import { formatNumber, RegrainError, type Warning } from "@regrain/core";
import { allWorded, formatBytes, memoryLeft, worded } from "@regrain/core/internal";
import { displayName } from "../../source/bytes.js";
import { type Cell, type Grid, type Row, UNREADABLE } from "../../source/grid.js";
import { openGrid } from "../../source/open-grid.js";
import { cellText } from "./cell-text.js";
import { isColumnName } from "./column-names.js";
import { noFindings } from "./findings.js";
import type { FileOptions } from "./options.js";

const HEAD_ROWS = 200;
const HEAD_CELLS = 2_000_000;
/** `--split` belongs to the whole run, so it also reaches a file that has no flags of its own. */
const READING_FLAG = / --(?!split\b)/;

/** An open file: its first rows to find the header in, the rest as a stream, and the means to word a message. */
export class TableFile {
  readonly head: readonly Row[];
  /** The last rows above a header that the user named, where descriptions may stand. */
  readonly above: readonly Row[];
  readonly grid: Grid;
  readonly warnings: Warning[] = [];
  readonly findings = noFindings();
  readonly name: string;
  readonly isText: boolean;
  options: FileOptions;
  private readonly guarded: boolean;
  private isDone = false;
  private readonly room = memoryLeft();
  private held = 0;

  constructor(path: string, grid: Grid, head: readonly Row[], above: readonly Row[], options: FileOptions) {
    const { format, member, sheet } = grid.facts();
    this.name =
      displayName(path) +
      (member === undefined ? "" : `, file "${member}"`) +
      (sheet === undefined ? "" : `, sheet "${sheet}"`);
    this.grid = grid;
    this.head = head;
    this.above = above;
    this.options = options;
    this.isText = format === "text";
    this.guarded = format !== "parquet";
  }

  text(cell: Cell | undefined): string {
    return cellText(cell, this.guarded);
  }

  /** "line 7", or "row 7" where there are no lines. */
  place(line: number): string {
    return `${this.isText ? "line" : "row"} ${line}`;
  }

  fault(code: string, line: number | null, message: string): RegrainError {
    return new RegrainError(code, this.locate(line, message));
  }

  warn(code: string, line: number | null, message: string): void {
    this.warnings.push({ code, message: worded(this.locate(line, message)) });
  }

  /** Visits the rows from `head[first]` to the end of the file, and tells each whether a blank row came before it. */
  async each(first: number, visit: (row: Row, afterBlank: boolean) => void): Promise<void> {
    let previous = this.head[first - 1];
    const take = (row: Row): void => {
      if (this.isDone) return;
      let blanks = previous ? row.line - previous.line - 1 : 0;
      if (blanks > 0 && this.isText) blanks -= previous.cells.join().split("\n").length - 1;
      this.findings.skipped.blank += blanks;
      previous = row;
      visit(row, blanks > 0);
    };
    this.head.slice(first).forEach(take);
    for await (const rows of this.grid.batches) {
      rows.forEach(take);
      if (this.isDone) break;
    }
    this.warnings.push(...allWorded(this.grid.warnings?.() ?? []));
  }

  /** Counts the memory that a row takes. How many rows a file has, and keeps, is known only at its end. */
  hold(bytes: number, line: number): void {
    this.held += bytes;
    if (this.held <= this.room) return;
    const message = `the table fills the ${formatBytes(this.room)} of memory that this machine has left.`;
    throw this.fault("too-large", line, `${message} Use a machine with more, or read a part of the table.`);
  }

  /** Ends `each` at the present row. */
  stop(): void {
    this.isDone = true;
  }

  private locate(line: number | null, message: string): string {
    const { cure } = this.options;
    const text = cure && READING_FLAG.test(message) ? `${withoutFlags(message)} ${cure}` : message;
    return `${this.name}${line ? `, ${this.place(line)}` : ""}: ${text}`;
  }
}

function withoutFlags(message: string): string {
  const sentences = message.split(/(?<=\.) (?=[A-Z])/);
  return sentences.filter((sentence, at) => at === 0 || !READING_FLAG.test(sentence)).join(" ");
}

/** Opens a file for `read`, and closes it whatever happens. */
export async function withTable<T>(
  path: string,
  options: FileOptions,
  read: (file: TableFile) => Promise<T>,
): Promise<T> {
  const grid = await openGrid(path, { ...options, isColumnName });
  try {
    const head: Row[] = [];
    let above: Row[] = [];
    let [rows, cells] = [0, 0];
    while (rows < HEAD_ROWS && cells < HEAD_CELLS) {
      const next = await grid.batches.next();
      if (next.done) break;
      for (const row of next.value) {
        if (row.line < (options.headerRow ?? 0) && row.line > 0) {
          above = [...above.slice(-2), row];
          continue;
        }
        head.push(row);
        rows++;
        cells += row.cells.length;
      }
    }
    const file = new TableFile(path, grid, head, above, options);
    if (head.length > 0) return await read(file);
    if (options.range)
      throw file.fault("empty-table", null, `no cell is filled within the range. Check ${options.flag("range")}.`);
    if (!options.headerRow) throw file.fault("empty-table", null, "the file is empty. Give a table with a header.");
    throw file.fault("no-header", null, `the file ends before ${options.flag("headerRow")} ${options.headerRow}.`);
  } finally {
    await grid.batches.return(undefined);
  }
}

/** For a cell that is about to be used. */
export function refuseUnreadable(file: TableFile, cell: Cell | undefined, line: number): void {
  if (cell !== UNREADABLE) return;
  const cause = "a column that is needed is damaged, or holds lists, records or another type that is no text or number";
  throw file.fault("damaged-file", line, `${cause}. Export the Parquet file again with plain columns.`);
}

/** "1 row", "2 rows". */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function emptyTable(file: TableFile, what: string): Error {
  const { excluded, badCells } = file.findings.skipped;
  const { flag } = file.options;
  let message = `the table has a header but no ${what}. Check that the file is complete.`;
  if (file.findings.filteredRows) message = `no row meets all conditions at once. Check each ${flag("where")}.`;
  if (badCells > 0) message = `no ${what} are left once the bad cells are dropped. Check the column of values.`;
  if (excluded > 0) message = `no ${what} are left. Check the patterns of ${flag("select")} and ${flag("exclude")}.`;
  return file.fault("empty-table", null, message);
}

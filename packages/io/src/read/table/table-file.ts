import { formatNumber, RegrainError, type Warning } from "@regrain/core";
import { displayName } from "../../source/bytes.js";
import type { Cell, Grid, Row } from "../../source/grid.js";
import { openGrid } from "../../source/open-grid.js";
import { cellText } from "./cell-text.js";
import type { FileOptions } from "./options.js";

const HEAD_ROWS = 200;
const HEAD_CELLS = 2_000_000;

/** How a file was understood, gathered while it is read. */
export interface Findings {
  layout: "list" | "matrix";
  headerRow: number | null;
  decimal: "point" | "comma" | null;
  /** The header of the column that plays each role. */
  columns: Record<string, string>;
  otherColumns: string[];
  dataRows: number;
  skipped: { titles: number; blank: number; notes: number; excluded: number; totals: number; badCells: number };
}

/** An open file: its first rows to find the header in, the rest as a stream, and the means to word a message. */
export class TableFile {
  readonly head: readonly Row[];
  readonly grid: Grid;
  readonly warnings: Warning[] = [];
  readonly findings: Findings = {
    layout: "list",
    headerRow: null,
    decimal: null,
    columns: {},
    otherColumns: [],
    dataRows: 0,
    skipped: { titles: 0, blank: 0, notes: 0, excluded: 0, totals: 0, badCells: 0 },
  };
  readonly name: string;
  readonly isText: boolean;
  options: FileOptions;
  private readonly guarded: boolean;

  constructor(path: string, grid: Grid, head: readonly Row[], options: FileOptions) {
    const { format, sheet } = grid.facts();
    this.name = displayName(path) + (sheet === undefined ? "" : `, sheet "${sheet}"`);
    this.grid = grid;
    this.head = head;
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
    this.warnings.push({ code, message: this.locate(line, message) });
  }

  /** Visits the rows from `head[first]` to the end of the file, and tells each whether a blank row came before it. */
  async each(first: number, visit: (row: Row, afterBlank: boolean) => void): Promise<void> {
    let previous = this.head[first - 1];
    const take = (row: Row): void => {
      let blanks = previous ? row.line - previous.line - 1 : 0;
      if (blanks > 0 && this.isText) blanks -= previous.cells.join().split("\n").length - 1;
      this.findings.skipped.blank += blanks;
      previous = row;
      visit(row, blanks > 0);
    };
    this.head.slice(first).forEach(take);
    for await (const rows of this.grid.batches) rows.forEach(take);
    this.warnings.push(...(this.grid.warnings?.() ?? []));
  }

  private locate(line: number | null, message: string): string {
    return `${this.name}${line ? `, ${this.place(line)}` : ""}: ${message}`;
  }
}

/** Opens a file for `read`, and closes it whatever happens. */
export async function withTable<T>(
  path: string,
  options: FileOptions,
  read: (file: TableFile) => Promise<T>,
): Promise<T> {
  const grid = await openGrid(path, options);
  try {
    const head: Row[] = [];
    let [rows, cells] = [0, 0];
    while (rows < HEAD_ROWS && cells < HEAD_CELLS) {
      const next = await grid.batches.next();
      if (next.done) break;
      for (const row of next.value) {
        if (row.line < (options.headerRow ?? 0) && row.line > 0) continue;
        head.push(row);
        rows++;
        cells += row.cells.length;
      }
    }
    const file = new TableFile(path, grid, head, options);
    if (head.length > 0) return await read(file);
    if (!options.headerRow) throw file.fault("empty-table", null, "the file is empty. Give a table with a header.");
    throw file.fault("no-header", null, `the file ends before ${options.flag("headerRow")} ${options.headerRow}.`);
  } finally {
    await grid.batches.return(undefined);
  }
}

/** "1 row", "2 rows". */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

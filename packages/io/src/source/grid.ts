import type { Warning } from "@regrain/core";

/** A number whose text says more than its value: a code padded with zeros, or a decimal of many digits. */
export class Shown {
  readonly value: number;
  private readonly text: string;

  constructor(value: number, text: string) {
    this.value = value;
    this.text = text;
  }

  toString(): string {
    return this.text;
  }
}

/** An empty cell is "". Workbooks and Parquet files also have true numbers and dates. */
export type Cell = string | number | Date | Shown;

/** These stand in for a cell that has no value to give. They do harm only where the cell is used. */
export const UNCOMPUTED = "#UNCOMPUTED";
export const UNREADABLE = "#UNREADABLE";

export const RECALCULATE = "Recalculate the workbook in a spreadsheet program, and save it.";

export interface Row {
  /** The line or row number that the user sees, from 1. */
  readonly line: number;
  /** A workbook's row ends at its last filled cell. */
  readonly cells: readonly Cell[];
}

export interface GridFacts {
  readonly format: "text" | "xlsx" | "parquet";
  readonly gzipped: boolean;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly sheet?: string;
  readonly sheets?: readonly string[];
  /** The file that was taken from a zip archive. */
  readonly member?: string;
  /** How many Parquet files make up the table, if more than one. */
  readonly parts?: number;
}

/** A file as rows of cells, before anything is known of what they mean. Blank rows are left out. */
export interface Grid {
  readonly batches: AsyncGenerator<Row[]>;
  /** Complete once all rows are read, as is `warnings`. */
  facts(): GridFacts;
  warnings?(): Warning[];
  /** Says that a column is of no further use, so that it may come empty from now on. */
  skip?(column: number): void;
}

export interface GridOptions {
  readonly sheet?: string;
  readonly range?: string;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly layout?: "list" | "matrix";
  /** The flag that sets a key for this file. */
  flag(key: "sheet" | "range" | "encoding" | "delimiter"): string;
  /** A header that shows up is the best sign of the right delimiter. */
  isColumnName(cell: string): boolean;
}

export function isEmpty(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

export function isBlank(cells: readonly Cell[]): boolean {
  return cells.every(isEmpty);
}

/** The number of cells up to the last that is filled. */
export function filledWidth(cells: readonly Cell[]): number {
  return cells.findLastIndex((cell) => !isEmpty(cell)) + 1;
}

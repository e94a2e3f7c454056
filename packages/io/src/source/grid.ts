import type { Warning } from "@regrain/core";

/** An empty cell is "". Workbooks and Parquet files also have true numbers and dates. */
export type Cell = string | number | Date;

export interface Row {
  /** The line or row number that the user sees, from 1. */
  readonly line: number;
  readonly cells: readonly Cell[];
}

export interface GridFacts {
  readonly format: "text" | "xlsx" | "parquet";
  readonly gzipped: boolean;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly sheet?: string;
  readonly sheets?: readonly string[];
}

/** A file as rows of cells, before anything is known of what they mean. Blank rows are left out. */
export interface Grid {
  readonly batches: AsyncGenerator<Row[]>;
  /** Complete once all rows are read, as is `warnings`. */
  facts(): GridFacts;
  warnings?(): Warning[];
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

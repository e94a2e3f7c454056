import type { Amounts } from "../amounts/amounts.js";
import type { IdFilter } from "../labels/id-filter.js";
import type { TableFile } from "../table/table-file.js";
import type { PairCollector } from "./pair-collector.js";
import type { Splits } from "./splits.js";
import type { UnusedColumns } from "./unused-columns.js";

/** What the readers of lists and of matrices both work with. */
export interface PairJob {
  readonly file: TableFile;
  readonly role: "flow" | "km";
  /** Whether a withheld cell is gathered, as NaN. If not, it is a bad cell. */
  readonly keepsSuppressed: boolean;
  readonly amounts: Amounts;
  readonly filter: IdFilter;
  readonly collector: () => PairCollector;
}

/** Negative flows stay until the totals are found. */
export function keeps({ role }: PairJob, amount: number): boolean {
  return amount >= 0 || (amount < 0 && role === "flow");
}

/** A matrix's labels, in the file's order. */
export interface Axes {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** The rows are the targets, though they were gathered as sources. */
  readonly transposed: boolean;
}

export interface PairSplits {
  readonly splits: Splits<PairCollector>;
  readonly axes?: Axes;
  readonly unused?: UnusedColumns;
  /** The cells that may tell the unit of the values. */
  readonly captions: readonly string[];
}

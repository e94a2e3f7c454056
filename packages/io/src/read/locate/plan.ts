import type { Cell } from "../../source/grid.js";
import type { Header } from "./header.js";
import type { RowFilter } from "./row-filter.js";

/** Where a table of pairs has its labels and its amounts. Columns count from 0. */
export type Plan = ListPlan | MatrixPlan;

interface AnyPlan {
  readonly split?: number;
  readonly where?: RowFilter;
  /** The cells that may tell the unit of the values, the likeliest first. */
  readonly captions: readonly string[];
}

export interface ListPlan extends AnyPlan {
  readonly layout: "list";
  readonly header: Header;
  /** More than one column if they spell the id together. */
  readonly source: readonly number[];
  readonly target: readonly number[];
  /** The column of values, or what to take for the value of each row. */
  readonly value: number | { readonly always: Cell };
}

export interface MatrixPlan extends AnyPlan {
  readonly layout: "matrix";
  /** The line of the column labels, and the place in the file's head of the first row of values. */
  readonly line: number;
  readonly first: number;
  /** The columns that spell a row's label, the outermost first. With none, the rows are labelled like the columns. */
  readonly labelColumns: readonly number[];
  readonly descriptionColumn?: number;
  /** The labels and descriptions of the columns from `firstColumn` on. A label may be empty. */
  readonly firstColumn: number;
  readonly labels: readonly Cell[];
  readonly descriptions: readonly string[];
  /** The places among `labels` of the columns that hold remarks, and no values. */
  readonly remarks: ReadonlySet<number>;
  /** The rows are the targets. */
  readonly transposed: boolean;
}

/** What the pairs are read as. A coarse table may withhold cells, and known links may lack a value. */
export type Purpose = "flow" | "coarse" | "known" | "km";

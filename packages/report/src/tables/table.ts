import { abbreviator } from "../abbreviate.js";
import { meanOf } from "../lists.js";

/** A table of finished text, for a terminal or a page. */
export interface Table {
  title: string;
  note?: string;
  header: string[];
  rows: string[][];
  footer?: string[];
  /** How many leading columns are labels, aligned left. The others are numbers. */
  labelColumns: number;
  /** Worth printing in a terminal: at most 110 characters wide, with two spaces before each column. */
  brief: boolean;
}

export interface Label<T> {
  readonly header: string;
  text(row: T): string;
}

export interface Measure<T> {
  readonly header: string;
  value(row: T): number | null | undefined;
  format(value: number | null | undefined): string;
}

const BRIEF_WIDTH = 110;
const GAP = 2;
/** Leaves room in a brief table for a few numbers. */
const LABELS_WIDTH = 76;

export function textOf<T>({ header, value, format }: Measure<T>): Label<T> {
  return { header, text: (row) => format(value(row)) };
}

/** The same label for a row that holds several items, all alike in it. */
export function ofFirst<T>({ header, text }: Label<T>): Label<readonly T[]> {
  return { header, text: ([first]) => text(first) };
}

export function tabulate<T>(
  heading: Pick<Table, "title" | "note">,
  rows: readonly T[],
  labels: readonly Label<T>[],
  values: readonly Label<T>[],
): Table {
  const columns = [...labels, ...values];
  return {
    ...heading,
    header: columns.map(({ header }) => header),
    rows: rows.map((row) => columns.map(({ text }) => text(row))),
    labelColumns: labels.length,
    brief: false,
  };
}

/** Adds a mean row when there is more than one row. */
export function tabulateWithMean<T>(
  heading: Pick<Table, "title" | "note">,
  rows: readonly T[],
  label: Label<T>,
  measures: readonly Measure<T>[],
): Table {
  const table = tabulate(heading, rows, [label], measures.map(textOf));
  if (rows.length < 2) return table;
  return { ...table, footer: ["Mean", ...measures.map(({ value, format }) => format(meanOf(rows, value)))] };
}

/**
 * Fits a table to the terminal. The `optional` columns go first, from the end of that list, as far as needed;
 * whatever still does not fit continues in a further table.
 */
export function briefly(full: Table, optional: readonly string[] = []): Table[] {
  const table = clipped(full);
  const widths = widthsOf(table);
  const widthOf = (columns: readonly number[]): number => columns.reduce((sum, at) => sum + widths[at] + GAP, 0);
  const labels = [...widths.keys()].slice(0, table.labelColumns);
  let values = [...widths.keys()].slice(table.labelColumns);
  for (const header of optional.toReversed()) {
    if (widthOf([...labels, ...values]) > BRIEF_WIDTH) values = values.filter((at) => table.header[at] !== header);
  }
  const parts = [[...labels]];
  for (const column of values) {
    if (widthOf([...parts[parts.length - 1], column]) > BRIEF_WIDTH) parts.push([...labels]);
    parts[parts.length - 1].push(column);
  }
  return parts.map((columns, part) => ({
    title: part === 0 ? table.title : `${table.title}, continued`,
    ...(part === parts.length - 1 && table.note ? { note: table.note } : {}),
    header: columns.map((at) => table.header[at]),
    rows: table.rows.map((row) => columns.map((at) => row[at])),
    labelColumns: table.labelColumns,
    brief: true,
  }));
}

function widthsOf({ header, rows }: Table): number[] {
  return header.map((text, at) => rows.reduce((most, row) => Math.max(most, row[at].length), text.length));
}

/** Shortens the longest labels, and any outsize number column, until one number fits beside the labels. */
function clipped(table: Table): Table {
  const { labelColumns } = table;
  const limits = widthsOf(table).map((width, at) =>
    at < labelColumns ? width : Math.min(width, BRIEF_WIDTH - LABELS_WIDTH - GAP),
  );
  while (limits.slice(0, labelColumns).reduce((sum, width) => sum + width + GAP, 0) > LABELS_WIDTH) {
    limits[limits.indexOf(Math.max(...limits.slice(0, labelColumns)))]--;
  }
  const columns = limits.map((limit, at) =>
    abbreviator(
      [table.header, ...table.rows].map((row) => row[at]),
      limit,
    ),
  );
  const clip = (row: readonly string[]): string[] => row.map((text, at) => columns[at](text));
  return { ...table, header: clip(table.header), rows: table.rows.map(clip) };
}

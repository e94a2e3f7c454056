import { type Cell, filledWidth, isEmpty, type Row } from "../../source/grid.js";
import { isNumber } from "../amounts/parse-number.js";
import type { Header } from "../locate/header.js";
import type { RowFilter } from "../locate/row-filter.js";
import { quote } from "../table/cell-text.js";
import { headersOf, isColumnName } from "../table/column-names.js";
import { counted, type TableFile } from "../table/table-file.js";
import { mergedKeyFiller } from "./merged-keys.js";
import { endTable, reportJoined } from "./second-table.js";
import { refuseStrayData } from "./stray-data.js";

const CREDIT = /^\s*(?:©|(?:data )?(?:sources?|bron(?:nen)?|notes?|noot|toelichting|opmerking|copyright)\s*:\s)/i;

export const MISPLACED_NOTE = "a note stands among the data. Move it below the table";

export interface BodyReader {
  /** The columns that every row must fill, and those that hold numbers. */
  readonly keys: readonly number[];
  readonly numbers: readonly number[];
  readonly where?: RowFilter;
  /** What else keeps a row from being data, if anything. */
  objection?(row: Row, afterBlank: boolean): string | undefined;
  take(row: Row): void;
}

export function isCredit(cell: Cell | undefined): boolean {
  return typeof cell === "string" && (cell.includes(":") || cell.includes("©")) && CREDIT.test(cell);
}

/** Whether a row's first cell declares it to be no data. */
export function isRemark(cell: Cell | undefined): boolean {
  return isCredit(cell) || /^[#%]/.test(String(cell));
}

/**
 * Hands the data rows of a list to `reader`. A row that is not data may be a note under the table; if data follows
 * it, or if it looks like data that was cut short, it is an error.
 */
export async function readBody(file: TableFile, header: Header, reader: BodyReader): Promise<void> {
  const width = filledWidth(header.names);
  const notes: Row[] = [];
  let firstProblem = "";
  let apart = false;
  let lastLine = 0;

  // Only text can lose or gain a cell.
  const isMisshapen = (cells: readonly Cell[]): boolean =>
    file.isText && (cells.length < width || (cells.length > width && overflows(cells, width, header)));

  const problemOf = (row: Row, afterBlank: boolean): string | undefined => {
    const { cells } = row;
    // "Source: CBS, StatLine, 2021" has three cells, and is no flow.
    if (isCredit(cells[0]) && (afterBlank || /^(?: |$)/.test(String(cells[1])))) return MISPLACED_NOTE;
    if (cells.length !== width && isMisshapen(cells)) {
      const cure = cells.length < width ? "Complete the row" : "Put quotes around a cell that holds the delimiter";
      const flag = file.options.flag("delimiter");
      return `the row has ${counted(cells.length, "cell")}, and the header has ${width}. ${cure}, or set ${flag}`;
    }
    for (const column of reader.keys) {
      if (isEmpty(cells[column]))
        return `the column ${quote(header.names[column])} is empty. Fill it, or remove the row`;
    }
    return reader.objection?.(row, afterBlank);
  };

  const fill = mergedKeyFiller(file, header, reader.keys);
  await file.each(header.first, (stored, afterBlank) => {
    const row = fill?.(stored) ?? stored;
    if ((afterBlank || notes.length > 0) && lastLine > 0 && startsTable(file, header, row, notes.length > 0)) {
      endTable(file, lastLine, row.line);
      notes.length = 0;
      return;
    }
    if (reader.where && !isMisshapen(row.cells) && !reader.where.accepts(row.cells)) {
      lastLine = row.line;
      return;
    }
    const problem = problemOf(row, afterBlank || (apart && notes.length > 0));
    if (problem === undefined) {
      if (notes.length > 0) throw file.fault("bad-row", notes[0].line, `${firstProblem}.`);
      // Files that were joined end to end repeat their header.
      if (row.cells[width - 1] === header.names[width - 1] && header.line && isHeader(file, header, row)) {
        file.findings.skipped.notes++;
        if (afterBlank) reportJoined(file, lastLine, row.line);
        return;
      }
      file.findings.dataRows++;
      lastLine = row.line;
      reader.take(row);
      return;
    }
    // A row of units under the header has neither ids nor numbers.
    const isFirst = row === file.head[header.first] && reader.numbers.length > 0;
    if (isFirst && reader.keys.every((key) => isEmpty(row.cells[key])) && !hasNumber(row, reader)) {
      file.findings.skipped.titles++;
      return;
    }
    const filled = row.cells.filter((cell) => !isEmpty(cell));
    const first = file.text(filled[0]);
    if (/^[#%]/.test(first) && !hasNumber(row, reader)) {
      file.findings.skipped.notes++;
      return;
    }
    if (notes.length === 0) [firstProblem, apart] = [problem, afterBlank];
    if (!isRemark(first)) refuseStrayData(file, row, { width, numbers: reader.numbers, apart });
    const isSum = /^(?:grand |eind)?totaa?l\b/i.test(first);
    const isProse = filled.length === 1 || ((apart || notes.length > 0) && !hasNumber(row, reader));
    if (!(isCredit(first) || isSum || isProse) || notes.length > 1000) {
      const [line, cause] = notes.length > 0 ? [notes[0].line, firstProblem] : [row.line, problem];
      throw file.fault("bad-row", line, `${cause}.`);
    }
    notes.push(row);
  });
  if (file.findings.dataRows === 0 && notes.length > 0) throw file.fault("bad-row", notes[0].line, `${firstProblem}.`);
  reader.where?.report();
  reportNotes(file, notes);
}

/** A remark may stand under an empty header. Digits there are likelier the tail of a number with a comma. */
function overflows(cells: readonly Cell[], width: number, { names }: Header): boolean {
  return filledWidth(cells) > names.length || /^\d/.test(String(cells[width]));
}

function hasNumber({ cells }: Row, { numbers }: BodyReader): boolean {
  return numbers.some((column) => isNumber(cells[column]));
}

function isHeader(file: TableFile, { names }: Header, { cells }: Row): boolean {
  return names.length > 1 && names.every((name, column) => file.text(cells[column]) === name);
}

/** A header after a gap. In text, the same header with no title is a seam between files that were joined. */
function startsTable(file: TableFile, header: Header, row: Row, afterTitle: boolean): boolean {
  if (isHeader(file, header, row)) return afterTitle || !file.isText;
  return !row.cells.some(isNumber) && headersOf(row.cells).filter(isColumnName).length > 1 && !isRemark(row.cells[0]);
}

/** A line that names the source goes without saying. Any other might have been meant as data. */
export function reportNotes(file: TableFile, notes: readonly Row[]): void {
  file.findings.skipped.notes += notes.length;
  const others = notes.filter(({ cells }) => !isCredit(cells.find((cell) => !isEmpty(cell))));
  if (others.length === 0) return;
  const text = others[0].cells.flatMap((cell) => (isEmpty(cell) ? [] : [file.text(cell)])).join(" ");
  file.warn("rows-skipped", others[0].line, `skipped ${counted(others.length, "row")} of notes, from ${quote(text)}.`);
}

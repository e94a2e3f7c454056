import { filledWidth, isEmpty, type Row } from "../../source/grid.js";
import { isNumber, isNumeric } from "../amounts/parse-number.js";
import { cellText } from "../table/cell-text.js";
import type { TableFile } from "../table/table-file.js";
import { columnsNamed, headersOf } from "./column-names.js";
import { HEADER_DEPTH, headerCandidates } from "./header.js";

/** Where a matrix's labels and values are. */
export interface Frame {
  /** The place in the file's head of the row of labels, and of the first row of values. */
  readonly header: number;
  readonly first: number;
  /** The header's cells, in line with the rows below. */
  readonly labels: readonly string[];
  readonly labelColumn: number;
  readonly firstColumn: number;
  /** How many labels are known to name both a row and a column. */
  readonly shared: number;
}

const LABEL_DEPTH = 4;

/** What tells a matrix from any other table is that its column labels come back as row labels. */
export function findFrame(file: TableFile): Frame | undefined {
  const rows = file.head.slice(0, 2 * HEADER_DEPTH);
  const candidates = headerCandidates(file).filter((at) => at >= 0 && at < rows.length - 1);
  for (const at of candidates) {
    const frames = framesAt(file, rows, at).filter((frame) => isConvincing(frame, rows));
    if (frames.length === 0) continue;
    // Codes and descriptions may each have a row and a column. The codes stand leftmost.
    const below = candidates.includes(at + 1) ? framesAt(file, rows, at + 1) : [];
    const rivals = [...frames, ...below.filter(({ labelColumn }) => labelColumn < frames[0].labelColumn)];
    const most = Math.max(...rivals.map(({ shared }) => shared));
    return rivals.filter(({ shared }) => shared >= 0.8 * most).sort((a, b) => a.labelColumn - b.labelColumn)[0];
  }
  return undefined;
}

/** For a matrix whose rows and columns share too few labels: the first wide row, and the first column. */
export function assumeFrame(file: TableFile): Frame | undefined {
  const rows = file.head.slice(0, 2 * HEADER_DEPTH);
  const widest = Math.max(...rows.map(({ cells }) => filledWidth(cells)));
  const filled = (at: number): number => rows[at].cells.filter((cell) => !isEmpty(cell)).length;
  const at = headerCandidates(file).find((at) => at >= 0 && (file.options.headerRow || filled(at) >= widest / 2 + 0.5));
  return at === undefined ? undefined : framesAt(file, rows, at)[0];
}

function framesAt(file: TableFile, rows: readonly Row[], header: number): Frame[] {
  const { cells } = rows[header];
  const labels = cells.map((cell) => file.text(cell));
  const next = rows[header + 1]?.cells ?? [];
  // R's `write.table` leaves out the corner cell.
  const cornerless = file.isText && filledWidth(next) === cells.length + 1;
  if (cornerless && rows.slice(header + 1).some((row) => file.text(row.cells[0]) === labels[0])) labels.unshift("");
  if (filledWidth(labels) < 2) return [];

  let first = header + 1;
  while (first < Math.min(rows.length - 1, header + 4) && isCaptionRow(rows[first], labels)) first++;
  const body = rows.slice(first).filter((row) => filledWidth(row.cells) > 1);
  const [split = -1] = file.options.split === undefined ? [] : columnsNamed(file.options.split, headersOf(labels));
  const frames: Frame[] = [];
  for (let labelColumn = 0; labelColumn < Math.min(LABEL_DEPTH, labels.length - 1); labelColumn++) {
    const names = new Set(rows.slice(first).map((row) => loosen(file.text(row.cells[labelColumn]))));
    names.delete("");
    if (labelColumn === split || names.size === 0) continue;
    let firstColumn = labelColumn + 1;
    const isCaption = (column: number): boolean =>
      column === split || (!names.has(loosen(labels[column])) && holdsText(body, column));
    while (firstColumn < labels.length && isCaption(firstColumn)) firstColumn++;
    const shared = new Set(
      labels
        .slice(firstColumn)
        .map(loosen)
        .filter((label) => names.has(label)),
    ).size;
    frames.push({ header, first, labels, labelColumn, firstColumn, shared });
  }
  return frames;
}

function isConvincing(frame: Frame, rows: readonly Row[]): boolean {
  const { header, labels, labelColumn, firstColumn, first, shared } = frame;
  const columns = labels.slice(firstColumn).filter((label) => label !== "").length;
  const body = rows.slice(first).filter(({ cells }) => filledWidth(cells) > 1);
  // A list with no header can start like a small matrix with a number in its corner.
  const least = isNumber(labels[labelColumn]) ? 3 : Math.min(2, columns);
  // And a row of values may happen to hold some of the labels, if those are numbers.
  if (isNumber(labels[labelColumn]) && isNumber(rows[header - 1]?.cells[firstColumn])) return false;
  return shared > 0 && shared >= least && shared >= Math.min(columns, body.length) / 2 && !holdsText(body, firstColumn);
}

/** A further row of the header, with descriptions or units. */
function isCaptionRow({ cells }: Row, labels: readonly string[]): boolean {
  const isLabelled = cells.slice(0, 2).some((cell, at) => !isEmpty(cell) && labels.includes(cellText(cell), at + 1));
  if (isLabelled) return false;
  const values = cells.slice(1).filter((cell) => !isEmpty(cell));
  return values.length > 1 && !values.some(isNumeric) && values.length >= filledWidth(cells) / 2;
}

function holdsText(body: readonly Row[], column: number): boolean {
  const cells = body.map((row) => row.cells[column]).filter((cell) => !isEmpty(cell));
  return cells.filter((cell) => !isNumeric(cell)).length > cells.length / 2;
}

/** Drops what programs change in a label: its case, leading zeros, R's X before a digit and pandas' ".0". */
export function loosen(label: string): string {
  return label
    .toLowerCase()
    .replace(/^x?0*(?=\d)/, "")
    .replace(/^(\d+)\.0$/, "$1");
}

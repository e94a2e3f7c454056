import { type Cell, filledWidth, isEmpty, type Row } from "../../source/grid.js";
import { areSerial, areText, isNumber, isNumeric, parseNumber } from "../amounts/parse-number.js";
import { loosen, matchSpellings } from "../labels/spelling.js";
import { cellText } from "../table/cell-text.js";
import { columnsNamed, headersOf, isColumnName } from "../table/column-names.js";
import type { TableFile } from "../table/table-file.js";
import { HEADER_DEPTH, headerCandidates } from "./header.js";

/** A row and a column that may hold a matrix's labels. */
export interface Frame {
  /** The place in the file's head of the row of labels, and of the first row of values. */
  readonly header: number;
  readonly first: number;
  /** The header's cells, in line with the rows below, and their text. */
  readonly cells: readonly Cell[];
  readonly labels: readonly string[];
  readonly labelColumn: number;
  readonly firstColumn: number;
  /** How many labels are known to name both a row and a column, and whether that is more than chance. */
  readonly shared: number;
  readonly isConvincing: boolean;
  /** They are shared only once a prefix or a suffix is dropped. */
  readonly isRespelled: boolean;
}

const LABEL_DEPTH = 8;
/** This many numbers in a row do not count up from 1 by chance. */
const SURE_RULER = 6;

/** The rows that a matrix is judged by. */
export function topRows(file: TableFile): readonly Row[] {
  return file.head.slice(0, 2 * HEADER_DEPTH);
}

/** What tells a matrix from any other table is that its column labels come back as row labels. */
export function findFrame(file: TableFile, last = Infinity): Frame | undefined {
  for (const at of headerCandidates(file)) {
    if (at < 0 || at > last || at >= file.head.length - 1) break;
    const frame = leftmost(convincingAt(file, at));
    if (!frame) continue;
    // Descriptions such as "Sector 1" stand above the codes that they spell.
    const below = frame.isRespelled && !file.options.headerRow ? convincingAt(file, at + 1) : [];
    if (!below.some((other) => outranks(other, frame))) return frame;
  }
  return undefined;
}

function convincingAt(file: TableFile, at: number): Frame[] {
  return framesAt(file, at).filter(({ isConvincing }) => isConvincing);
}

/** Labels that match as they stand are a better fit for a row or a column than any that need a prefix dropped. */
function outranks(plain: Frame, other: Frame): boolean {
  return (
    other.isRespelled &&
    !plain.isRespelled &&
    (plain.header === other.header || plain.labelColumn === other.labelColumn)
  );
}

/** Codes and descriptions may each have a row and a column. The codes stand leftmost. */
export function leftmost(frames: readonly Frame[]): Frame | undefined {
  const most = Math.max(...frames.map(({ shared }) => shared));
  return frames
    .filter(({ shared }) => shared >= 0.8 * most)
    .filter((frame, _, good) => !good.some((other) => outranks(other, frame)))
    .sort((a, b) => a.labelColumn - b.labelColumn)[0];
}

/** For a matrix whose rows and columns share too few labels: the first wide row, and the first column. */
export function assumeFrame(file: TableFile): Frame | undefined {
  const rows = topRows(file);
  const widest = Math.max(...rows.map(({ cells }) => filledWidth(cells)));
  const filled = (at: number): number => rows[at].cells.filter((cell) => !isEmpty(cell)).length;
  const at = headerCandidates(file).find((at) => at >= 0 && (file.options.headerRow || filled(at) >= widest / 2 + 0.5));
  return at === undefined ? undefined : framesAt(file, at)[0];
}

/** A frame for each column that may hold the row labels. */
export function framesAt(file: TableFile, header: number): Frame[] {
  const rows = topRows(file);
  const cells = [...rows[header].cells];
  // R's `write.table` leaves out the corner cell.
  const cornerless = file.isText && filledWidth(rows[header + 1]?.cells ?? []) === cells.length + 1;
  if (cornerless && rows.slice(header + 1).some((row) => file.text(row.cells[0]) === file.text(cells[0])))
    cells.unshift("");
  const labels = cells.map((cell) => file.text(cell));
  if (filledWidth(labels) < 2) return [];

  let first = header + 1;
  while (first < Math.min(rows.length - 1, header + 5) && isCaptionRow(rows[first], labels)) first++;
  const body = rows.slice(first).filter((row) => filledWidth(row.cells) > 1);
  const holdsText = (column: number): boolean => areText(body.map((row) => row.cells[column]));
  const chosenBy = [
    file.options.split ?? [],
    (file.options.where ?? []).map((text) => text.replace(/!?=.*/s, "")),
  ].flat();
  const keys = new Set(chosenBy.flatMap((name) => columnsNamed(name, headersOf(labels))));
  const frames: Frame[] = [];
  for (let labelColumn = 0; labelColumn < Math.min(LABEL_DEPTH, labels.length - 1); labelColumn++) {
    const names = new Set(rows.slice(first).map((row) => file.text(row.cells[labelColumn])));
    for (const name of names) if (parseNumber(name) === "empty") names.delete(name);
    if (keys.has(labelColumn) || names.size === 0) continue;
    const loose = new Set([...names].map(loosen));
    const isCaption = (column: number): boolean =>
      keys.has(column) || (!loose.has(loosen(labels[column])) && holdsText(column));
    let firstColumn = labelColumn + 1;
    while (firstColumn < labels.length && isCaption(firstColumn)) firstColumn++;
    const across = labels.slice(firstColumn).filter((label) => label !== "");
    const distinct = new Set(across);
    // A row of values may happen to hold some of the labels, if those are numbers. And a list with no header can start
    // like a small matrix with a number in its corner.
    const hasNumber = isNumber(labels[labelColumn]);
    const followsData = isNumber(rows[header - 1]?.cells[firstColumn]);
    const isData = hasNumber && (followsData || (!areText(across) && distinct.size < across.length));
    // Where text stands before the first shared label, the values have yet to start.
    const lead = labels.slice(firstColumn, LABEL_DEPTH + 1).findIndex((label) => loose.has(loosen(label)));
    const hasValues = !labels
      .slice(firstColumn, firstColumn + Math.max(1, lead))
      .some((_, at) => holdsText(firstColumn + at));
    const mayBeRespelled = hasValues && !isData && !(followsData && isNumber(labels[firstColumn]));
    const plain = countShared([...names], [...distinct], false);
    const shared = mayBeRespelled ? countShared([...names], [...distinct]) : plain;
    const isEnough = shared >= Math.max(1, hasNumber ? 3 : Math.min(2, across.length));
    // Margins stand on one side only, and may outnumber a few sectors.
    const isMost = shared >= Math.min(distinct.size, names.size, body.length) / (shared < 3 || hasNumber ? 2 : 4);
    // Under "Shop 1", beside "Shop 2", small numbers are amounts.
    const isLikeOthers = labelColumn > 0 && areAlike(labels[labelColumn], labels[firstColumn]);
    // The user has promised a matrix, so its labels need not be shared, and numbers further in may match by chance.
    const isChance =
      file.options.layout === "matrix" && (labelColumn > 0 || header > 0) && !(rise([...names]) && rise(across));
    const isAmounts = !holdsText(labelColumn) && (isLikeOthers || isChance);
    const isConvincing = !isData && !isAmounts && isEnough && isMost && hasValues;
    frames.push({
      header,
      first,
      cells,
      labels,
      labelColumn,
      firstColumn,
      shared,
      isConvincing,
      isRespelled: shared > plain,
    });
  }
  return frames;
}

/** Codes mostly come in order, and amounts do not. */
function rise(labels: readonly string[]): boolean {
  const [first, second, third] = labels.slice(0, 3).map((label) => Number(/\d[\d.]*/.exec(label)?.[0]));
  return first < second && second < third;
}

function areAlike(label: string, other = ""): boolean {
  return /\d/.test(label) && label.replace(/\d+/g, "0") === other.replace(/\d+/g, "0");
}

export function countShared(rows: readonly string[], columns: readonly string[], mayBeRespelled = true): number {
  const loose = new Set(rows.map(loosen));
  const plain = new Set(columns.map(loosen).filter((label) => loose.has(label))).size;
  if (!mayBeRespelled || plain >= Math.min(rows.length, columns.length) / 2 || columns.length < 3) return plain;
  return Math.max(plain, matchSpellings(rows, columns, 3).twins.length);
}

/** A further row of the header, with descriptions, units or the numbers of the columns. */
function isCaptionRow({ cells }: Row, labels: readonly string[]): boolean {
  const isLabelled = cells.slice(0, 2).some((cell, at) => !isEmpty(cell) && labels.includes(cellText(cell), at + 1));
  if (isLabelled) return false;
  const values = cells.slice(1).filter((cell) => !isEmpty(cell));
  return (
    values.length > 1 && (isRuler(cells, labels) || !values.some(isNumeric)) && values.length >= filledWidth(cells) / 2
  );
}

/** The columns counted from 1, after any headings of the row labels. A total may show its sum: `7=1+…+6`. */
function isRuler(cells: readonly Cell[], labels: readonly string[]): boolean {
  const texts = cells.map((cell) => cellText(cell).replace(/(?<=^\(?\d+\)?) ?[=(].*/, ""));
  const start = texts.findIndex((text) => /^\(?1\)?$/.test(text));
  const headings = texts.slice(0, Math.max(0, start)).filter(Boolean);
  if (start < 0 || headings.some((text) => labels.includes(text, start))) return false;
  // A few flows may count up by chance, so under an unknown heading it takes more.
  const isHeaded = start > 0 && (headings.length === 0 || headings.some(isColumnName));
  return areSerial(texts.slice(start).filter(Boolean), isHeaded ? 3 : SURE_RULER);
}

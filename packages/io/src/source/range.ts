import { nameSome, RegrainError } from "@regrain/core";
import { type GridOptions, isBlank, type Row } from "./grid.js";

/** A rectangle of a file, with both ends included. Rows count from 1 and columns from 0. */
export interface Range {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

const CORNERS = /^([A-Z]{1,3})?([1-9]\d*)?:([A-Z]{1,3})?([1-9]\d*)?$/;

/** Reads `B2:F10`, of which any part may be left out. No range is the whole file. */
export function rangeOf({ range: text = ":", flag }: Pick<GridOptions, "range" | "flag">): Range {
  const [match, left = "A", top = 1, right, bottom = Infinity] =
    CORNERS.exec(text.toUpperCase().replace(/[$\s]/g, "")) ?? [];
  const range = {
    top: Number(top),
    bottom: Number(bottom),
    left: columnNumber(left),
    right: right === undefined ? Infinity : columnNumber(right),
  };
  if (match && range.top <= range.bottom && range.left <= range.right) return range;
  const cure = "Give cells as in B2:F10, rows as in 2:10 or 10:, or columns as in B:F.";
  throw new RegrainError("bad-option", `${flag("range")} cannot be ${nameSome([text])}. ${cure}`);
}

/** The flag that makes this change to the present range, for advice. */
export function rangeFlag(options: Pick<GridOptions, "range" | "flag">, change: Partial<Range>): string {
  const { top, bottom, left, right } = { ...rangeOf(options), ...change };
  const hasTop = top > 1 || bottom < Infinity;
  const hasLeft = left > 0 || change.left !== undefined || (hasTop && right < Infinity);
  const from = `${hasLeft ? columnLetters(left) : ""}${hasTop ? top : ""}`;
  const to = `${right < Infinity ? columnLetters(right) : ""}${bottom < Infinity ? bottom : ""}`;
  return `${options.flag("range")} ${from}:${to}`;
}

/** The column of a reference such as `AB12`, from 0. */
export function columnNumber(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

export function columnLetters(column: number): string {
  return (column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

/** Keeps what lies within `range`, and reads no further than its end. Line 0 holds a Parquet file's names. */
export async function* crop(batches: AsyncGenerator<Row[]>, range: Range): AsyncGenerator<Row[]> {
  for await (const rows of batches) {
    yield rows
      .filter(({ line }) => line === 0 || (line >= range.top && line <= range.bottom))
      .map(({ line, cells }) => ({ line, cells: cells.slice(range.left, range.right + 1) }))
      .filter(({ cells }) => !isBlank(cells));
    if ((rows.at(-1)?.line ?? 0) >= range.bottom) return;
  }
}

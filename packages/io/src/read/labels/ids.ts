import { formatNumber, type NodeTable } from "@regrain/core";
import { LIMITS } from "../../limits.js";
import { type Cell, RECALCULATE, type Row, UNCOMPUTED } from "../../source/grid.js";
import { quote } from "../table/cell-text.js";
import { refuseUnreadable, type TableFile } from "../table/table-file.js";
import { type Damage, damageOf } from "./damage.js";

/** Refuses a cell that cannot be trusted as an id. */
export function idOf(file: TableFile, cell: Cell, line: number): string {
  refuseUnreadable(file, cell, line);
  const id = file.text(cell);
  let problem: string | undefined;
  if (cell instanceof Date) problem = "is a date, which a spreadsheet may have made of a code like 10-12";
  else if (typeof cell === "number" && Math.abs(cell) >= 1e15) problem = "is a number too long to keep its digits";
  else if (id === "") problem = "holds only invisible characters";
  if (problem) throw file.fault("bad-id", line, `the id ${quote(id)} ${problem}. Enter it again, as text.`);
  return id;
}

/** The id that several cells spell together, such as a region and a sector. */
export function joinedId(file: TableFile, parts: readonly Cell[], line: number): string {
  return parts.map((part) => idOf(file, part, line)).join("_");
}

/** The id in a row's `columns`. One cell is left as it is, to be cleaned once for all its rows. */
export function idCell(file: TableFile, { cells, line }: Row, columns: readonly number[]): Cell {
  return columns.length === 1
    ? cells[columns[0]]
    : joinedId(
        file,
        columns.map((column) => cells[column]),
        line,
      );
}

const DAMAGE: Readonly<Record<Damage["kind"], string>> = {
  error: "a spreadsheet's error, which stands for any number of different values",
  date: "a date, which a spreadsheet makes of a code like 10-12",
  number: "a number in scientific notation, in which different codes can become one",
};
const RESTORE = "Restore it from the source, with the column formatted as text";

/** Refuses an id or a group that a spreadsheet has surely damaged, and points out the first that it may have. */
export function checkIntact(file: TableFile, text: string, line: number, noun = "id"): void {
  refuseUnreadable(file, text, line);
  const damage = damageOf(text);
  if (!damage) return;
  if (damage.certain) {
    if (text === UNCOMPUTED)
      throw file.fault("bad-id", line, `the ${noun} is a formula that was never computed. ${RECALCULATE}`);
    const other = noun === "id" ? `, or leave it out with ${file.options.flag("exclude")}` : "";
    throw file.fault("bad-id", line, `the ${noun} ${quote(text)} is ${DAMAGE[damage.kind]}. ${RESTORE}${other}.`);
  }
  if (file.warnings.some(({ code }) => code === "suspect-id")) return;
  const message = `the ${noun} ${quote(text)} looks like ${DAMAGE[damage.kind]}. It was read as it stands`;
  file.warn("suspect-id", line, `${message}; check it and any like it.`);
}

/** Any column of a node table may serve as the groups. One that is mostly dates or numbers is meant to be so. */
export function checkOtherColumns(file: TableFile, { columns }: NodeTable, lines: readonly number[]): void {
  for (const name of file.findings.otherColumns) {
    const texts = columns[name];
    let [first, error, damaged, filled] = [-1, -1, 0, 0];
    for (let row = 0; row < texts.length; row++) {
      const damage = damageOf(texts[row]);
      if (texts[row] !== "") filled++;
      if (damage) damaged++;
      if (damage?.kind === "error" && error < 0) error = row;
      if (damage?.certain && first < 0) first = row;
    }
    const row = error < 0 && damaged <= filled / 2 ? first : error;
    const damage = row < 0 ? undefined : damageOf(texts[row]);
    if (!damage || file.warnings.some(({ code }) => code === "suspect-column")) continue;
    const message = `${quote(texts[row])} in the column ${quote(name)} is ${DAMAGE[damage.kind]}.`;
    file.warn("suspect-column", lines[row], `${message} Correct it before you group by that column.`);
  }
}

export function tooManyIds(file: TableFile, line: number): Error {
  const message = `the table passes the limit of ${formatNumber(LIMITS.ids)} ids. Group the nodes first.`;
  return file.fault("too-large", line, message);
}

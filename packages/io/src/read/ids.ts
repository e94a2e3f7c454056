import { formatNumber } from "@regrain/core";
import { LIMITS } from "../limits.js";
import type { Cell } from "../source/grid.js";
import { quote } from "./cell-text.js";
import type { TableFile } from "./table-file.js";

/** Refuses a cell that cannot be trusted as an id. */
export function idOf(file: TableFile, cell: Cell, line: number): string {
  const id = file.text(cell);
  let problem: string | undefined;
  if (cell instanceof Date) problem = "is a date, which a spreadsheet may have made of a code like 10-12";
  else if (typeof cell === "number" && Math.abs(cell) >= 1e15) problem = "is a number too long to keep its digits";
  else if (id === "") problem = "holds only invisible characters";
  if (problem) throw file.fault("bad-id", line, `the id ${quote(id)} ${problem}. Enter it again, as text.`);
  return id;
}

export function tooManyIds(file: TableFile, line: number): Error {
  const message = `the table passes the limit of ${formatNumber(LIMITS.ids)} ids. Group the nodes first.`;
  return file.fault("too-large", line, message);
}

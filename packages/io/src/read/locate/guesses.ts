import { nameSome } from "@regrain/core";
import type { Cell } from "../../source/grid.js";
import { areSerial, areText, isNumber } from "../amounts/parse-number.js";
import { isColumnName } from "../table/column-names.js";
import type { TableFile } from "../table/table-file.js";
import type { Header } from "./header.js";

const RECORD_NUMBER =
  /^(?:#|nr\.?|no\.?|num|number|nummer|volgnummer|index|row|rownum|record|line|obs|(?:\w+[ _])?id)$/i;

/** With no header, the ends that the user did not name are the first free columns, unless those look like none. */
export function guessEnds(file: TableFile, header: Header, found: readonly number[][]): readonly number[][] {
  if (header.line !== null || found.every((columns) => columns.length > 0)) return found;
  const { flag } = file.options;
  const free = header.rest();
  const samples = free.map((column) => header.sample(column));
  const isSquare = free.length > 3 && samples.every((cells) => cells.length === free.length && cells.every(isNumber));
  if (isSquare) {
    const cure = `Give ${flag("layout")} matrix too, or name the ends with ${flag("sourceColumn")} and ${flag("targetColumn")}.`;
    throw file.fault(
      "ambiguous-column",
      null,
      `a square of numbers may be a matrix without labels, or a list. ${cure}`,
    );
  }
  // A ring of numbered nodes counts up too, but has no column to spare.
  const hasSpare = header.names.length > 3 || areText(samples[2] ?? []);
  if (free.length > 2 && hasSpare && areSerial(samples[0])) {
    const [first, source, target] = free.map((column) => header.names[column]);
    const cure = `Name the ends, as in ${flag("sourceColumn")} ${source} ${flag("targetColumn")} ${target}.`;
    throw file.fault("ambiguous-column", null, `column ${first} counts up, like record numbers. ${cure}`);
  }
  const kinds = samples.slice(0, 3).map(kindOf);
  const odd = kinds.findIndex((kind) => kinds.indexOf(kind) === kinds.lastIndexOf(kind));
  const isMisplaced = odd < 2 && (kinds[2] === "text" ? kinds[odd] !== "text" : kinds[odd] === "fraction");
  if (found.flat().length === 0 && kinds.length === 3 && new Set(kinds).size === 2 && isMisplaced) {
    const [misplaced] = free.splice(odd, 1);
    const value = (areYears(samples[odd]) ? likeliestValues(header, free.slice(2)) : undefined) ?? misplaced;
    const roles = ["sourceColumn", "targetColumn", "valueColumn"] as const;
    const flags = [free[0], free[1], value].map((column, at) => `${flag(roles[at])} ${header.names[column]}`);
    const message = `column ${header.names[misplaced]} looks like ${value === misplaced ? "amounts" : "years"}, and not like ids.`;
    throw file.fault("ambiguous-column", null, `${message} Name the columns, as in ${flags.join(" ")}.`);
  }
  return found.map((columns, end) =>
    columns.length > 0
      ? columns
      : header
          .rest()
          .slice(0, 1)
          .map((column) => header.take(column, end ? "target" : "source")),
  );
}

function kindOf(cells: readonly Cell[]): "text" | "whole" | "fraction" {
  if (areText(cells) || !cells.some(isNumber)) return "text";
  return cells.some((cell) => /[.,]\d*[1-9]/.test(String(cell))) ? "fraction" : "whole";
}

/** Whether a column holds numbers, under a header that does not say that they are something else. */
function mayBeValues(header: Header, column: number): boolean {
  const [name, cells] = [header.names[column], header.sample(column)];
  return !isColumnName(name) && !RECORD_NUMBER.test(name) && !areText(cells) && cells.some(isNumber);
}

function areYears(cells: readonly Cell[]): boolean {
  return cells.length > 1 && cells.every((cell) => /^(?:19|20)\d\d$/.test(String(cell)));
}

export function likeliestValues(header: Header, columns: readonly number[]): number | undefined {
  return columns.findLast((column) => mayBeValues(header, column) && !areSerial(header.sample(column)));
}

/** SDMX has a `freq` of A or Q, trade data a `flow` of Export and Import or of 1 and 2, and an `n` may number the rows. */
export function holdsCodes(header: Header, column: number): boolean {
  const [name, cells] = [header.names[column], header.sample(column)];
  if (/^n$/i.test(name)) return areSerial(cells);
  if (/^(?:freq|flow)/i.test(name) && areText(cells)) return true;
  const areCodes = areSerial(cells) || (cells.length > 3 && cells.every((cell) => /^[12]$/.test(String(cell))));
  return /^flow$/i.test(name) && areCodes && likeliestValues(header, header.rest()) !== undefined;
}

/**
 * The column of values that no header names: the only one left or, with no header at all, the next after the ends. It
 * must hold numbers, and not those of the records. A guess is said aloud, unless it is the third of three columns.
 */
export function guessValue(file: TableFile, header: Header, label: string, lastEnd: number): number | undefined {
  const [column, rival] = header.rest();
  const isBare = header.line === null;
  if (column === undefined || (rival !== undefined && !(isBare && column > lastEnd))) return undefined;
  const name = header.names[column];
  if (!mayBeValues(header, column)) return undefined;
  const isThird = isBare && rival === undefined && column > lastEnd;
  if (!isThird && areSerial(header.sample(column))) return undefined;
  if (rival !== undefined && areYears(header.sample(column))) return undefined;
  if (!isThird && !file.options.cure) {
    const message = `took ${isBare ? `column ${name}` : nameSome([name])} as the ${label}.`;
    file.warn("column-guessed", header.line, `${message} Give ${file.options.flag("valueColumn")} to confirm it.`);
  }
  return header.take(column, label);
}

import type { Cell } from "../../source/grid.js";
import { quote } from "../table/cell-text.js";
import { counted, type TableFile } from "../table/table-file.js";
import { type Mark, parseNumber, type Spelled, type Unread } from "./parse-number.js";

export type Flaw = Unread | "negative";

interface Sighting {
  readonly line: number;
  readonly text: string;
}

/** The United States and Canada withhold a cell with a bare capital, which anywhere else would be a label. */
const WITHHELD = /^\s*[DFNSW]\s*$/;
/** What programs write for an empty cell. */
const MISSING = /^\s*(?:NA|NaN|nan|NULL|null|None|<NA>)\s*$/;
const NOT_PLAIN = -1;
const POWERS_OF_TEN = Float64Array.from({ length: 15 }, (_, power) => Number(`1e${power}`));

/** Reads the flows, strengths or distances of one file: it learns the decimal mark as it goes. */
export class Amounts {
  /** Set by `read` if its result hangs on a decimal mark that is not yet known. The caller keeps it for `settle`. */
  doubt?: Mark;
  /** Set by `read` if the cell is no number from 0 up. */
  flaw?: Flaw;
  private readonly file: TableFile;
  private mark?: Mark;
  private proof?: Sighting;
  private readonly doubts = new Map<Mark, Sighting>();
  private flagged?: Sighting & { count: number };

  constructor(file: TableFile) {
    this.file = file;
    this.mark = file.options.decimal;
  }

  /** The cell's number, or NaN if it has none. */
  read(cell: Cell | undefined, line: number): number {
    this.doubt = this.flaw = undefined;
    const plain = typeof cell === "string" ? this.readPlain(cell) : NOT_PLAIN;
    if (plain !== NOT_PLAIN) return plain;
    const spelled = parseNumber(cell);
    if (typeof spelled === "string") {
      this.flaw = WITHHELD.test(String(cell)) ? "suppressed" : spelled;
      return Number.NaN;
    }
    if (spelled.value < 0) this.flaw = "negative";
    return this.resolve(spelled, cell, line);
  }

  /** Any number, or NaN for an empty cell, of a column that holds no amounts. */
  readSigned(cell: Cell | undefined, line: number, column: string): number {
    this.doubt = undefined;
    const spelled = parseNumber(cell);
    if (typeof spelled !== "string") return this.resolve(spelled, cell, line);
    if (spelled === "empty" || MISSING.test(String(cell))) return Number.NaN;
    const message = `${quote(this.file.text(cell))} in the column ${quote(column)} is not a number.`;
    throw this.file.fault("bad-cells", line, `${message} Correct it, or leave the cell empty.`);
  }

  private resolve({ value, mark, doubtful, flagged }: Spelled, cell: Cell | undefined, line: number): number {
    if (flagged) {
      this.flagged ??= { count: 0, line, text: this.file.text(cell) };
      this.flagged.count++;
    }
    // Adding 0 turns −0 into 0.
    if (mark === undefined || mark === this.mark) return value + 0;
    if (doubtful && this.mark) return thousandfold(value);
    const sighting = { line, text: this.file.text(cell) };
    if (doubtful) {
      this.doubt = mark;
      if (!this.doubts.has(mark)) this.doubts.set(mark, sighting);
    } else if (this.mark) throw this.conflict(sighting, mark);
    else [this.mark, this.proof] = [mark, sighting];
    return value + 0;
  }

  /** Fixes the decimal mark, once all cells are read. */
  finish(): void {
    this.mark ??= this.defaultMark();
    this.file.findings.decimal = this.mark ?? null;
    if (!this.flagged) return;
    const { count, line, text } = this.flagged;
    const message = `read ${counted(count, "flagged value")}, such as ${quote(text)}, as plain numbers.`;
    this.file.warn("values-flagged", line, `${message} The publisher's legend says what the flags mean.`);
  }

  /** After `finish`: the true value of a number that was read with a `doubt`. */
  settle(value: number, doubt: Mark): number {
    return doubt === this.mark ? value : thousandfold(value);
  }

  /** Nearly every cell of a large file is digits, perhaps with a point. */
  private readPlain(cell: string): number {
    if (cell.length === 0 || cell.length >= 100) return NOT_PLAIN;
    let digits = 0;
    let point = 0;
    for (let at = 0; at < cell.length; at++) {
      const code = cell.charCodeAt(at);
      if (code >= 48 && code <= 57) digits = 10 * digits + (code - 48);
      else if (code === 46 && at > 0 && point === 0 && this.mark === "point") point = at;
      else return NOT_PLAIN;
    }
    // Up to 15 digits, both sides of the division are exact, so it rounds just as `Number` does.
    if (cell.length > 15) return Number(cell);
    return point === 0 ? digits : digits / POWERS_OF_TEN[cell.length - 1 - point];
  }

  private defaultMark(): Mark | undefined {
    const { format, delimiter } = this.file.grid.facts();
    // Where commas part the cells, no locale that groups by points wrote the file; and only programs write the others.
    const pointIsDecimal = delimiter === "," || delimiter === " " || format === "parquet";
    if (this.doubts.size === 0) return undefined;
    if (pointIsDecimal && !this.doubts.has("comma")) return "point";
    const [mark, { line, text }] = [...this.doubts].at(-1) as [Mark, Sighting];
    const flag = this.file.options.flag("decimal");
    throw this.file.fault(
      "ambiguous-number",
      line,
      `${quote(text)} may have a decimal ${mark} or a thousands separator, and no other number tells which. ` +
        `Give ${flag} ${mark} for ${text.replace(",", ".")}, or ${flag} ${mark === "point" ? "comma" : "point"} for ` +
        `${text.replace(/[.,]/, "")}.`,
    );
  }

  private conflict({ line, text }: Sighting, mark: Mark): Error {
    const flag = this.file.options.flag("decimal");
    const other = this.proof
      ? `${quote(this.proof.text)} on ${this.file.place(this.proof.line)} needs a decimal ${this.mark}. Use one mark throughout`
      : `${flag} is ${this.mark}. Correct the number or the flag`;
    return this.file.fault("mixed-decimals", line, `${quote(text)} needs a decimal ${mark}, but ${other}.`);
  }
}

function thousandfold(value: number): number {
  return Math.round(value * 1000);
}

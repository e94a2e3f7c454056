import { type Cell, isEmpty, UNCOMPUTED } from "../grid.js";
import { columnNumber, type Range } from "../range.js";
import type { Book, Sheet } from "./book.js";
import { type Attributes, isTrue, RichText, visitXml, type XmlVisitor } from "./xml.js";

/** The filled cells of a row, so that a far one takes no more room than a near one. */
export interface SparseRow {
  readonly line: number;
  readonly columns: number[];
  readonly values: Cell[];
}

/** Streams the cells of one sheet that lie within a range, and notes what the user cannot see of them. */
export class SheetReader implements XmlVisitor {
  /** The hidden rows and columns that hold a cell. */
  readonly hidden = { rows: [] as number[], columns: new Set<number>() };
  readonly formulas = { count: 0, zeros: 0 };
  private readonly book: Book;
  private readonly range: Range;
  private readonly content = new RichText();
  private readonly hiddenSpans: [first: number, last: number][] = [];
  /** Only the first cell of an array formula holds the formula. */
  private arrays: Range[] = [];
  private done: SparseRow[] = [];
  private row: SparseRow = { line: 0, columns: [], values: [] };
  private isRowHidden = false;
  private cell: Attributes = {};
  private column = -1;
  private hasFormula = false;
  private hasValue = false;

  constructor(book: Book, range: Range) {
    this.book = book;
    this.range = range;
  }

  async *rows(sheet: Sheet): AsyncGenerator<SparseRow[]> {
    for await (const _ of visitXml(sheet.chunks(), this)) {
      const { done } = this;
      this.done = [];
      yield done;
      if (this.row.line > this.range.bottom) return;
    }
  }

  open(name: string, attributes: () => Attributes): void {
    this.content.open(name);
    if (name === "c") {
      // Without a reference, a cell or a row follows the one before.
      this.cell = attributes();
      this.column = this.cell.r ? columnNumber(this.cell.r) : this.column + 1;
      this.hasFormula = this.hasValue = false;
    } else if (name === "v" || name === "is") this.hasValue = true;
    else if (name === "f") this.openFormula(attributes());
    else if (name === "row") {
      const { r, hidden } = attributes();
      const line = Number(r) || this.row.line + 1;
      this.row = { line, columns: [], values: [] };
      this.column = -1;
      this.isRowHidden = isTrue(hidden);
      if (this.arrays.length > 0) this.arrays = this.arrays.filter(({ bottom }) => bottom >= line);
    } else if (name === "col") {
      const { min, max, hidden } = attributes();
      if (isTrue(hidden)) this.hiddenSpans.push([Number(min) - 1, Number(max) - 1]);
    }
  }

  text(text: string): void {
    this.content.text(text);
  }

  close(name: string): void {
    this.content.close(name);
    if (name === "c") this.closeCell();
    else if (name === "row" && this.row.values.length > 0) {
      this.done.push(this.row);
      if (this.isRowHidden) this.hidden.rows.push(this.row.line);
    }
  }

  private openFormula({ t: type, ref }: Attributes): void {
    this.hasFormula = true;
    const last = type === "array" ? ref?.split(":")[1] : undefined;
    if (last === undefined) return;
    const bottom = Number(last.replace(/\D/g, ""));
    this.arrays.push({ top: this.row.line, bottom, left: this.column, right: columnNumber(last) });
  }

  private closeCell(): void {
    const { row, column, range } = this;
    const text = this.content.take();
    if (row.line < range.top || row.line > range.bottom || column < range.left || column > range.right) return;
    const isFormula = this.hasFormula || this.arrays.some(({ left, right }) => column >= left && column <= right);
    const value = isFormula ? this.resultOf(text) : this.cellOf(text);
    if (isEmpty(value)) return;
    row.columns.push(column - range.left);
    row.values.push(value);
    if (this.hiddenSpans.some(([first, last]) => column >= first && column <= last)) this.hidden.columns.add(column);
  }

  /** A writer that computes nothing stores no value, an empty one, or a zero. */
  private resultOf(text: string): Cell {
    const isStale = this.book.formulas === "stale";
    const isZero = text !== "" && Number(text) === 0 && this.cell.t !== "s";
    this.formulas.count++;
    if (isZero && !isStale) this.formulas.zeros++;
    if (text === "" && this.hasValue && this.cell.t === "str" && !isStale) return "";
    return text === "" || (isZero && isStale) ? UNCOMPUTED : this.cellOf(text);
  }

  private cellOf(text: string): Cell {
    const { t: type = "n", s: style = 0 } = this.cell;
    if (text === "") return "";
    if (type === "s") {
      const shared = this.book.strings[Number(text)];
      if (shared === undefined) throw new RangeError(`The shared string ${text} is missing.`);
      return shared;
    }
    if (type === "b") return String(isTrue(text));
    if (type === "d") return new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
    const value = type === "n" ? Number(text) : Number.NaN;
    return Number.isNaN(value) ? text : (this.book.formats[Number(style)]?.(value) ?? value);
  }
}

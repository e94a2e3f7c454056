import { type EdgeTable, formatNumber } from "@regrain/core";
import { LIMITS } from "../limits.js";
import type { Cell } from "../source/grid.js";
import type { Amounts } from "./amounts.js";
import { detach, quote } from "./cell-text.js";
import type { IdFilter } from "./id-filter.js";
import type { Mark } from "./parse-number.js";
import type { TableFile } from "./table-file.js";

export const EXCLUDED = -1;

/** Flows or distances as they were read. */
export interface Pairs extends EdgeTable {
  /** The line of each pair, if that was asked for. */
  readonly lines?: Int32Array;
  /** The line on which each id first stands. */
  readonly idLines: readonly number[];
}

/** A typed array that grows in blocks, so that growing copies nothing and wastes little. */
class Blocks<A extends Int32Array | Float64Array> {
  private readonly type: new (
    length: number,
  ) => A;
  private full: A[] = [];
  private last: A;
  private used = 0;

  constructor(type: new (length: number) => A) {
    this.type = type;
    this.last = new type(8);
  }

  push(value: number): void {
    if (this.used === this.last.length) {
      this.full.push(this.last);
      this.last = new this.type(Math.min(2 * this.used, 1 << 20));
      this.used = 0;
    }
    this.last[this.used++] = value;
  }

  /** Hands over all values in one array, and lets go of the blocks. */
  drain(): A {
    const whole = new this.type(this.full.reduce((sum, block) => sum + block.length, this.used));
    let at = 0;
    for (const block of [...this.full, this.last.subarray(0, this.used)]) {
      whole.set(block, at);
      at += block.length;
    }
    this.full = [];
    return whole;
  }
}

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

/** Gathers one network's pairs in typed arrays, and numbers its ids. */
export class PairCollector {
  private readonly file: TableFile;
  private readonly filter: IdFilter;
  private readonly amounts: Amounts;
  private readonly ids: string[] = [];
  private readonly idLines: number[] = [];
  /** By id, and by every other spelling of it that was met. */
  private readonly numbers = new Map<Cell, number>();
  private readonly spellings = new Map<Cell, number>();
  private readonly source = new Blocks(Int32Array);
  private readonly target = new Blocks(Int32Array);
  private readonly weight = new Blocks(Float64Array);
  private readonly lines?: Blocks<Int32Array>;
  private readonly doubts = { point: new Blocks(Int32Array), comma: new Blocks(Int32Array) };
  private count = 0;

  constructor(file: TableFile, filter: IdFilter, amounts: Amounts, keepLines: boolean) {
    this.file = file;
    this.filter = filter;
    this.amounts = amounts;
    if (keepLines) this.lines = new Blocks(Int32Array);
  }

  /** The number of the node that a cell names, or `EXCLUDED`. */
  node(cell: Cell, line: number): number {
    // An id that starts with an apostrophe may be the guarded spelling of another.
    const direct = typeof cell === "string" && cell.charCodeAt(0) !== 39 ? this.numbers.get(cell) : undefined;
    return direct ?? this.spellings.get(cell) ?? this.enter(cell, line);
  }

  /** Adds the amount that `Amounts.read` has just returned. */
  add(source: number, target: number, amount: number, line: number): void {
    if (this.count === LIMITS.rows) {
      const limit = `the table passes the limit of ${formatNumber(LIMITS.rows)} pairs`;
      throw this.file.fault("too-large", line, `${limit}. Add up its repeated pairs, or divide it.`);
    }
    if (this.amounts.doubt) this.doubts[this.amounts.doubt].push(this.count);
    this.source.push(source);
    this.target.push(target);
    this.weight.push(amount);
    this.lines?.push(line);
    this.count++;
  }

  /** To be called after `Amounts.finish`. */
  drain(): Pairs {
    const { ids, idLines } = this;
    const weight = this.weight.drain();
    for (const mark of ["point", "comma"] satisfies Mark[]) {
      for (const at of this.doubts[mark].drain()) weight[at] = this.amounts.settle(weight[at], mark);
    }
    this.numbers.clear();
    return {
      ids,
      idLines,
      source: this.source.drain(),
      target: this.target.drain(),
      weight,
      lines: this.lines?.drain(),
    };
  }

  private enter(cell: Cell, line: number): number {
    if (Math.max(this.numbers.size, this.spellings.size) === LIMITS.ids) throw tooManyIds(this.file, line);
    const id = detach(idOf(this.file, cell, line));
    let node = this.numbers.get(id);
    if (node === undefined) {
      node = this.filter.accepts(id) ? this.ids.push(id) - 1 : EXCLUDED;
      if (node !== EXCLUDED) this.idLines.push(line);
      this.numbers.set(id, node);
    }
    if (cell !== id || id.startsWith("'")) this.spellings.set(typeof cell === "string" ? detach(cell) : cell, node);
    return node;
  }
}

/** Keeps the pairs that `keep` accepts, in place. */
export function filterPairs<P extends EdgeTable>(pairs: P, keep: (at: number) => boolean): P {
  const { source, target, weight } = pairs;
  let count = 0;
  for (let at = 0; at < weight.length; at++) {
    if (!keep(at)) continue;
    source[count] = source[at];
    target[count] = target[at];
    weight[count++] = weight[at];
  }
  return {
    ...pairs,
    source: source.subarray(0, count),
    target: target.subarray(0, count),
    weight: weight.subarray(0, count),
  };
}

import { type EdgeTable, formatNumber } from "@regrain/core";
import { LIMITS } from "../../limits.js";
import type { Cell } from "../../source/grid.js";
import type { Amounts } from "../amounts/amounts.js";
import type { Mark } from "../amounts/parse-number.js";
import type { IdFilter } from "../labels/id-filter.js";
import { checkIntact, idOf, tooManyIds } from "../labels/ids.js";
import { TextIndex } from "../labels/text-index.js";
import { detach } from "../table/cell-text.js";
import type { TableFile } from "../table/table-file.js";
import { Blocks } from "./blocks.js";

export const EXCLUDED = -1;
const APOSTROPHE = 39;

/** Flows or distances as they were read. */
export interface Pairs extends EdgeTable {
  /** The line of each pair, if that was asked for. */
  readonly lines?: Int32Array;
  /** The line on which each id first stands. */
  readonly idLines: readonly number[];
}

/** Gathers one network's pairs in typed arrays, and numbers its ids. */
export class PairCollector {
  count = 0;
  private readonly file: TableFile;
  private readonly filter: IdFilter;
  private readonly amounts: Amounts;
  private readonly ids: string[] = [];
  private readonly idLines: number[] = [];
  private readonly byId = new TextIndex();
  /** By the cells that are not their id as they stand, so that each spelling is cleaned once. */
  private readonly bySpelling = new TextIndex();
  private readonly source = new Blocks(Int32Array);
  private readonly target = new Blocks(Int32Array);
  private readonly weight = new Blocks(Float64Array);
  private readonly lines?: Blocks<Int32Array>;
  private readonly doubts = { point: new Blocks(Int32Array), comma: new Blocks(Int32Array) };

  constructor(file: TableFile, filter: IdFilter, amounts: Amounts, keepLines: boolean) {
    this.file = file;
    this.filter = filter;
    this.amounts = amounts;
    if (keepLines) this.lines = new Blocks(Int32Array);
  }

  /** The number of the node that a cell names, or `EXCLUDED`. */
  node(cell: Cell, line: number): number {
    if (typeof cell !== "string") return this.enter(idOf(this.file, cell, line), line);
    // An id that starts with an apostrophe may be the guarded spelling of another.
    const isGuarded = cell.charCodeAt(0) === APOSTROPHE;
    const known = (isGuarded ? undefined : this.byId.get(cell)) ?? this.bySpelling.get(cell);
    if (known !== undefined) return known;
    const id = idOf(this.file, cell, line);
    const node = this.enter(id, line);
    if (isGuarded || id !== cell) this.bySpelling.add(cell, node);
    return node;
  }

  /** Adds the amount that `Amounts.read` has just returned. */
  add(source: number, target: number, amount: number, line: number): void {
    if (this.count === LIMITS.rows) {
      const limit = `the table passes the limit of ${formatNumber(LIMITS.rows)} pairs`;
      throw this.file.fault("too-large", line, `${limit}. Add up its repeated pairs, or divide it.`);
    }
    if (this.amounts.doubt && !Number.isNaN(amount)) this.doubts[this.amounts.doubt].push(this.count);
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
    return {
      ids,
      idLines,
      source: this.source.drain(),
      target: this.target.drain(),
      weight,
      lines: this.lines?.drain(),
    };
  }

  private enter(id: string, line: number): number {
    const known = this.byId.get(id);
    if (known !== undefined) return known;
    if (this.byId.size === LIMITS.ids) throw tooManyIds(this.file, line);
    const node = this.filter.accepts(id) ? this.ids.push(detach(id)) - 1 : EXCLUDED;
    if (node !== EXCLUDED) {
      checkIntact(this.file, id, line);
      this.idLines.push(line);
    }
    this.byId.add(id, node);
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

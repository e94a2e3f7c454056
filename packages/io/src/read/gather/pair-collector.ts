import { formatNumber } from "@regrain/core";
import { LIMITS } from "../../limits.js";
import { type Cell, isEmpty } from "../../source/grid.js";
import type { Amounts, Flaw } from "../amounts/amounts.js";
import type { BadCells } from "../amounts/bad-cells.js";
import type { Mark } from "../amounts/parse-number.js";
import type { IdFilter } from "../labels/id-filter.js";
import { checkIntact, idOf, tooManyIds } from "../labels/ids.js";
import { TextIndex } from "../labels/text-index.js";
import type { Plan, Purpose } from "../locate/plan.js";
import { Blocks, LinkBlocks } from "../table/blocks.js";
import { detach } from "../table/cell-text.js";
import { LEFT_OUT, type Line, type Pairs } from "../table/pairs.js";
import type { TableFile } from "../table/table-file.js";

/** Two ends and a value, twice over while their blocks are joined. */
const BYTES_PER_PAIR = 32;

const APOSTROPHE = 39;

/** What the networks of one file share while they are gathered. */
export interface PairJob {
  readonly file: TableFile;
  readonly purpose: Purpose;
  readonly layout: Plan["layout"];
  readonly amounts: Amounts;
  readonly bad: BadCells;
  readonly filter: IdFilter;
}

/** Gathers one network's pairs in typed arrays, and numbers its ids. */
export class PairCollector {
  count = 0;
  readonly rows: Line[] = [];
  readonly columns: Line[] = [];
  private readonly job: PairJob;
  private readonly keepsZeros: boolean;
  private readonly ids: string[] = [];
  private readonly idLines: number[] = [];
  private readonly byId = new TextIndex();
  /** By the cells that are not their id as they stand, so that each spelling is cleaned once. */
  private readonly bySpelling = new TextIndex();
  private readonly cells = new LinkBlocks();
  private readonly flaws = new LinkBlocks();
  private readonly lines?: Blocks<Int32Array>;
  private readonly doubts = { point: new Blocks(Int32Array), comma: new Blocks(Int32Array) };

  constructor(job: PairJob) {
    this.job = job;
    this.keepsZeros = job.layout === "list" || job.purpose === "km" || job.purpose === "known";
    if (job.purpose === "km") this.lines = new Blocks(Int32Array);
  }

  /** The number of the node that a cell names, or `LEFT_OUT`. */
  node(cell: Cell, line: number): number {
    if (typeof cell !== "string") return this.enter(idOf(this.job.file, cell, line), line);
    // An id that starts with an apostrophe may be the guarded spelling of another.
    const isGuarded = cell.charCodeAt(0) === APOSTROPHE;
    const known = (isGuarded ? undefined : this.byId.get(cell)) ?? this.bySpelling.get(cell);
    if (known !== undefined) return known;
    const id = idOf(this.job.file, cell, line);
    const node = this.enter(id, line);
    if (isGuarded || id !== cell) this.bySpelling.add(cell, node);
    return node;
  }

  /** A further node with the id of `node`, for a label that a matrix repeats. */
  repeat(node: number, line: number): number {
    this.idLines.push(line);
    return this.ids.push(this.ids[node]) - 1;
  }

  /** Reads a cell, and tells whether it became a pair. */
  take(source: number, target: number, cell: Cell | undefined, line: number): boolean {
    const { amounts } = this.job;
    const read = amounts.read(cell, line);
    const amount = amounts.flaw ? this.standIn(amounts.flaw, source, target, cell, line, read) : read;
    if (amount === undefined || (amount === 0 && !this.keepsZeros)) return false;
    if (this.count === LIMITS.rows) {
      const limit = `the table passes the limit of ${formatNumber(LIMITS.rows)} pairs`;
      throw this.job.file.fault("too-large", line, `${limit}. Add up its repeated pairs, or divide it.`);
    }
    this.job.file.hold(BYTES_PER_PAIR, line);
    if (amounts.doubt) this.doubts[amounts.doubt].push(this.count);
    this.cells.push(source, target, amount);
    this.lines?.push(line);
    this.count++;
    return true;
  }

  /** To be called after `Amounts.finish`. */
  drain(): Pairs {
    const { ids, idLines, rows, columns, job } = this;
    const cells = this.cells.drain();
    for (const mark of ["point", "comma"] satisfies Mark[]) {
      for (const at of this.doubts[mark].drain()) cells.weight[at] = job.amounts.settle(cells.weight[at], mark);
    }
    const axes = job.layout === "matrix" ? { rows, columns } : undefined;
    return { ids, idLines, ...cells, lines: this.lines?.drain(), flaws: this.flaws.drain(), axes };
  }

  /** What a cell that holds no amount is gathered as, if anything. */
  private standIn(
    flaw: Flaw,
    source: number,
    target: number,
    cell: Cell | undefined,
    line: number,
    read: number,
  ): number | undefined {
    const { purpose, layout, file, bad } = this.job;
    const isMatrix = layout === "matrix";
    if (flaw === "empty" && purpose === "known" && !isEmpty(cell)) return 0;
    if (flaw === "empty" && isMatrix) return undefined;
    if (flaw === "suppressed" && purpose === "coarse") return Number.NaN;
    if (isMatrix && source === target && flaw !== "negative") {
      // Programs fill the diagonal with NA or x, for "does not apply". But an x may be an inner flow that is withheld.
      const text = file.text(cell);
      if (purpose === "flow" && /^x$/i.test(text)) return Number.NaN;
      if (purpose === "km" || /^(?:nan?|x)$/i.test(text)) return undefined;
    }
    if ((flaw === "empty" || flaw === "suppressed") && purpose === "known") return Number.NaN;
    this.flaws.push(source, target, bad.note(flaw, cell, line));
    return flaw === "negative" && purpose !== "km" ? read : undefined;
  }

  private enter(id: string, line: number): number {
    const { file, filter } = this.job;
    const known = this.byId.get(id);
    if (known !== undefined) return known;
    if (this.byId.size === LIMITS.ids) throw tooManyIds(file, line);
    const node = filter.accepts(id) ? this.ids.push(detach(id)) - 1 : LEFT_OUT;
    if (node !== LEFT_OUT) {
      checkIntact(file, id, line);
      this.idLines.push(line);
    }
    this.byId.add(id, node);
    return node;
  }
}

import { type Cell, RECALCULATE, UNCOMPUTED } from "../../source/grid.js";
import { Blocks } from "../table/blocks.js";
import { detach, quote } from "../table/cell-text.js";
import { counted, refuseUnreadable, type TableFile } from "../table/table-file.js";
import type { Flaw } from "./amounts.js";

const KINDS = ["negative", "suppressed", "empty", "non-numeric", "uncomputed"] as const;
/** Past this many bad cells, only their kind and line are remembered. */
const MOST_TEXTS = 1 << 16;

interface Tally {
  readonly kind: (typeof KINDS)[number];
  readonly line: number;
  readonly text: string;
  count: number;
}

/** The cells that hold no amount. They are judged last, since those in a table's margins do not count. */
export class BadCells {
  private readonly file: TableFile;
  private readonly kinds = new Blocks(Int32Array);
  private readonly lines = new Blocks(Int32Array);
  private readonly texts: string[] = [];
  private count = 0;

  constructor(file: TableFile) {
    this.file = file;
  }

  /** Returns the cell's number. */
  note(flaw: Flaw, cell: Cell | undefined, line: number): number {
    refuseUnreadable(this.file, cell, line);
    const unread = cell === UNCOMPUTED ? "uncomputed" : "non-numeric";
    this.kinds.push(KINDS.indexOf(flaw === "unreadable" ? unread : flaw));
    this.lines.push(line);
    if (this.count < MOST_TEXTS) this.texts.push(detach(this.file.text(cell)));
    return this.count++;
  }

  /** Refuses the cells with these `numbers`, or all, or reports them as dropped. With `noOthers`, no cell is good. */
  settle(noun: string, numbers?: readonly Float64Array[], noOthers = false): void {
    const { file } = this;
    const tallies = this.tally(numbers);
    if (tallies.length === 0) return;
    const kinds = tallies.map(({ kind, count, line, text }) => {
      const first = `${count > 1 ? "first " : ""}${text ? `${quote(text)} ` : ""}on ${file.place(line)}`;
      return `${counted(count, `${kind} cell`)} (${first})`;
    });
    file.findings.skipped.badCells = tallies.reduce((sum, { count }) => sum + count, 0);
    if (file.options.dropBadCells) {
      file.warn("cells-dropped", null, `dropped ${kinds.join(" and ")}.`);
      return;
    }
    const cure = this.cure(noun, new Set(tallies.map(({ kind }) => kind)), noOthers);
    throw file.fault("bad-cells", tallies[0].line, `found ${kinds.join(" and ")}. ${cure}`);
  }

  private tally(numbers?: readonly Float64Array[]): Tally[] {
    const [kinds, lines] = [this.kinds.drain(), this.lines.drain()];
    const counts = new Uint8Array(this.count).fill(numbers ? 0 : 1);
    for (const some of numbers ?? []) for (const at of some) counts[at] = 1;
    const tallies = new Map<number, Tally>();
    for (let at = 0; at < this.count; at++) {
      if (!counts[at]) continue;
      const tally = tallies.get(kinds[at]);
      if (tally) tally.count++;
      else tallies.set(kinds[at], { kind: KINDS[kinds[at]], line: lines[at], text: this.texts[at] ?? "", count: 1 });
    }
    return [...tallies.values()];
  }

  private cure(noun: string, kinds: ReadonlySet<Tally["kind"]>, noOthers: boolean): string {
    if (kinds.has("uncomputed")) return `The file holds no result for such a formula. ${RECALCULATE}`;
    const rule = `A ${noun} must be a number from 0 up.`;
    if (noOthers)
      return `${rule} Correct the file, or name another column with ${this.file.options.flag("valueColumn")}.`;
    return `${rule} Correct the file, or leave such cells out with --drop-bad-cells.`;
  }
}

import { formatNumber } from "@regrain/core";
import { LIMITS } from "../../limits.js";
import type { Row } from "../../source/grid.js";
import { detach } from "../table/cell-text.js";
import type { TableFile } from "../table/table-file.js";

/** One collector per value of the split column, or a single one if there is no such column. */
export class Splits<T> {
  private readonly parts = new Map<string | null, T>();
  private readonly file: TableFile;
  private readonly column?: number;
  private readonly create: () => T;

  constructor(file: TableFile, column: number | undefined, create: () => T) {
    this.file = file;
    this.column = column;
    this.create = create;
  }

  of({ cells, line }: Row): T {
    const split = this.column === undefined ? null : this.file.text(cells[this.column]);
    let part = this.parts.get(split);
    if (part !== undefined) return part;
    if (this.parts.size === LIMITS.splits) {
      const message = `the split column has more than ${formatNumber(LIMITS.splits)} values. Check --split.`;
      throw this.file.fault("too-large", line, message);
    }
    part = this.create();
    this.parts.set(split && detach(split), part);
    return part;
  }

  sorted(): [split: string | null, part: T][] {
    return [...this.parts].sort(([a], [b]) => compareNaturally(a ?? "", b ?? ""));
  }
}

/** Puts 9 before 10. A collator would too, but its order depends on the machine's locale data. */
function compareNaturally(a: string, b: string): number {
  const [left, right] = [a, b].map((text) => text.replace(/\d+/g, (digits) => digits.padStart(32, "0")));
  if (left !== right) return left < right ? -1 : 1;
  return a < b ? -1 : 1;
}

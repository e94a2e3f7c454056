import type { Block } from "../problem/blocks.js";
import type { Runs } from "../problem/runs.js";
import type { Line } from "./line.js";

/** Partners of one run, each with the number of partners that it stands for. */
export class Panel {
  length = 0;
  readonly port: Int32Array;
  readonly cell: Int32Array;
  readonly site: Int32Array;
  readonly count: Float64Array;

  constructor(capacity: number) {
    [this.port, this.cell, this.site] = [0, 1, 2].map(() => new Int32Array(capacity));
    this.count = new Float64Array(capacity);
  }

  takeAll(blocks: readonly Block[], { first, start, site, ports }: Runs): void {
    this.length = 0;
    for (const { cell, facing } of blocks) {
      for (let run = first[facing]; run < first[facing + 1]; run++) {
        for (let at = start[run]; at < start[run + 1]; at++) this.#add(ports[at], cell, site[run], 1);
      }
    }
  }

  /** A systematic sample: the partners at `size` evenly spaced points of the line, the first at `phase` of a step. */
  takeSome(line: Line, size: number, phase: number): void {
    const step = line.length / size;
    this.length = 0;
    for (let mark = 0; (mark + phase) * step < line.length; ) {
      const { port, cell, site, width, end } = line.find((mark + phase) * step);
      if (width > 0) this.#add(port, cell, site, Math.max(1, step / width));
      mark = Math.max(mark + 1, Math.ceil(end / step - phase));
    }
  }

  #add(port: number, cell: number, site: number, count: number): void {
    this.port[this.length] = port;
    this.cell[this.length] = cell;
    this.site[this.length] = site;
    this.count[this.length++] = count;
  }
}

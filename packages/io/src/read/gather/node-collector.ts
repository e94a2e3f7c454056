import type { NodeTable } from "@regrain/core";
import { LIMITS } from "../../limits.js";
import type { Cell, Row } from "../../source/grid.js";
import type { Amounts } from "../amounts/amounts.js";
import type { BadCells } from "../amounts/bad-cells.js";
import { type Mark, parseNumber } from "../amounts/parse-number.js";
import { checkIntact, tooManyIds } from "../labels/ids.js";
import { findTwins, type Twins } from "../labels/lookalikes.js";
import { TextIndex } from "../labels/text-index.js";
import { totalName } from "../labels/total-names.js";
import type { NodeColumns, NumberRole } from "../locate/node-columns.js";
import { Blocks } from "../table/blocks.js";
import { asArgument, detach, quote } from "../table/cell-text.js";
import { columnsFor } from "../table/column-names.js";
import type { TableFile } from "../table/table-file.js";

const DEGREES = { lat: [-90, 90], lon: [-180, 360] } as const;
// Group names repeat, and then share one string. Names of nodes do not, and are not worth remembering.
const SHARED_TEXTS = 1 << 16;
/** A long file of another kind, such as an edge list, is refused at this row and not at its end. */
const EARLY_LOOK = 10_000;
/** With a short id, a group and two strengths. */
const BYTES_PER_NODE = 100;

interface NumberColumn {
  readonly role?: NumberRole;
  readonly column: number;
  readonly values: Blocks<Float64Array>;
}

/** Gathers the rows of one node table. */
export class NodeCollector {
  /** The line of each row. */
  readonly lines: number[] = [];
  /** The first two ids that are probably one. */
  twins?: Twins;
  private readonly ids: string[] = [];
  private readonly file: TableFile;
  private readonly layout: NodeColumns;
  private readonly amounts: Amounts;
  private readonly bad: BadCells;
  private readonly groupColumn?: number;
  private readonly texts: { column: number; values: string[]; firstRows: TextIndex }[];
  private readonly numbers: NumberColumn[];
  private readonly doubts: { of: NumberColumn; at: number; mark: Mark }[] = [];

  constructor(file: TableFile, layout: NodeColumns, amounts: Amounts, bad: BadCells) {
    this.file = file;
    this.layout = layout;
    this.amounts = amounts;
    this.bad = bad;
    this.groupColumn = layout.texts.get("group");
    const columns = [...new Set(layout.texts.values())].filter(
      (column) => String(column) !== layout.id.join() && !layout.figures.has(column),
    );
    this.texts = columns.map((column) => ({ column, values: [], firstRows: new TextIndex() }));
    this.numbers = [...layout.numbers].map(([role, column]) => ({ role, column, values: new Blocks(Float64Array) }));
    this.numbers.push(
      ...[...layout.figures].map((column) => ({ role: undefined, column, values: new Blocks(Float64Array) })),
    );
  }

  add(id: string, { cells, line }: Row): void {
    checkIntact(this.file, id, line);
    if (this.ids.length === LIMITS.ids) throw tooManyIds(this.file, line);
    this.file.hold(BYTES_PER_NODE, line);
    this.ids.push(detach(id));
    this.lines.push(line);
    if (this.ids.length === EARLY_LOOK) this.compareIds();
    for (const { column, values, firstRows } of this.texts) {
      const text = this.file.text(cells[column]);
      const first = firstRows.get(text);
      if (first === undefined && column === this.groupColumn) checkIntact(this.file, text, line, "group");
      if (first === undefined && firstRows.size < SHARED_TEXTS) firstRows.add(text, values.length);
      values.push(first === undefined ? detach(text) : values[first]);
    }
    for (const numbers of this.numbers) {
      const { role, column, values } = numbers;
      if (role === "lat" || role === "lon") {
        values.push(this.degrees(role, cells[column], line));
        continue;
      }
      // A dropped strength is no flow.
      if (role) values.push(Math.max(0, this.amounts.read(cells[column], line) || 0));
      else values.push(this.amounts.readSigned(cells[column], line, this.layout.header.names[column]));
      if (role && this.amounts.flaw) this.bad.note(this.amounts.flaw, cells[column], line);
      if (this.amounts.doubt) this.doubts.push({ of: numbers, at: this.ids.length - 1, mark: this.amounts.doubt });
    }
  }

  /** Refuses an id that is repeated, and sets `twins`. All at once, this is quicker than a look per row. */
  compareIds(): void {
    const { ids, lines } = this;
    this.twins = findTwins(ids);
    // A repeated id is also its own twin.
    if (!this.twins) return;
    const lineById = new TextIndex();
    for (const [row, id] of ids.entries()) {
      const earlier = lineById.get(id);
      if (earlier !== undefined) throw this.repeated(id, lines[row], earlier);
      lineById.add(id, lines[row]);
    }
  }

  /** It searches, so it is for the few ids that a message names. */
  lineOf(id: string): number | undefined {
    return this.lines[this.ids.indexOf(id)];
  }

  /** To be called after `Amounts.finish`. */
  table(): NodeTable {
    const numbers = this.numbers.map((column) => ({ ...column, values: column.values.drain() }));
    for (const { of, at, mark } of this.doubts) {
      const { values } = numbers[this.numbers.indexOf(of)];
      values[at] = this.amounts.settle(values[at], mark);
    }
    const { ids } = this;
    const figuresOf = (at: number): string[] | undefined => {
      const figures = numbers.find(({ role, column }) => !role && column === at)?.values;
      return figures && Array.from(figures, (value) => (Number.isNaN(value) ? "" : String(value)));
    };
    const valuesOf = (at: number): string[] =>
      figuresOf(at) ?? this.texts.find(({ column }) => column === at)?.values ?? ids;
    return {
      ids,
      columns: Object.fromEntries([...this.layout.texts].map(([key, column]) => [key, valuesOf(column)])),
      ...Object.fromEntries(numbers.flatMap(({ role, values }) => (role ? [[role, values]] : []))),
    };
  }

  /** No coordinate reaches a thousand, so either mark is a decimal one. */
  private degrees(role: keyof typeof DEGREES, cell: Cell, line: number): number {
    const spelled = parseNumber(cell);
    if (spelled === "empty" || spelled === "suppressed") return Number.NaN;
    const [least, most] = DEGREES[role];
    if (spelled !== "unreadable" && spelled.value >= least && spelled.value <= most) return spelled.value;
    throw this.file.fault(
      "bad-coordinate",
      line,
      `${role} is ${quote(this.file.text(cell))}, and must be decimal degrees from ${least} to ${most}. Correct it, ` +
        `leave it empty, or name another column with --${role}-column.`,
    );
  }

  private repeated(id: string, line: number, earlier: number): Error {
    const { header, split } = this.layout;
    const [period] = split === undefined ? columnsFor("period", header.names).columns : [];
    let other =
      period === undefined
        ? "name another column, or two as A+B, with --id-column"
        : `give --split ${asArgument(header.names[period])}`;
    if (totalName(id) === "exact") other = `leave totals out with ${this.file.options.flag("exclude")}`;
    const message = `the id ${quote(id)} is also on ${this.file.place(earlier)}. Give each node one row, or ${other}.`;
    return this.file.fault("repeated-id", line, message);
  }
}

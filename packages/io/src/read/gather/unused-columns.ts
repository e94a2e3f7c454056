import { type EdgeTable, nameSome } from "@regrain/core";
import type { Cell } from "../../source/grid.js";
import { isNumeric } from "../amounts/parse-number.js";
import type { ListPlan, Purpose } from "../locate/plan.js";
import { asArgument, detach, quote } from "../table/cell-text.js";
import { hasRole } from "../table/column-names.js";
import { eachWithFirst } from "../table/pairs.js";
import type { TableFile } from "../table/table-file.js";
import type { PairCollector, PairJob } from "./pair-collector.js";

/** A column with more values is no category. So a row takes one byte in each column that varies. */
const MOST_VALUES = 256;
/** Up to this many values, a column counts as a category even if few of them come back. */
const FEW_VALUES = 10;
const MOST_BYTES = 2 ** 27;

interface Watched {
  readonly column: number;
  readonly name: string;
  /** A name such as `year` or `unit` is reason enough for a warning, whether pairs repeat or not. */
  readonly mustBeOne: boolean;
  readonly codeOf: Map<string, number>;
  /** Each network's codes by row. Past an array's end they are 0, so a constant column takes no memory. */
  readonly codes: Map<PairCollector, Uint8Array>;
  last?: Cell;
  lastCode: number;
}

/** Watches the columns of an edge list that have no role, for one that tells apart the rows that are added up. */
export class UnusedColumns {
  private readonly file: TableFile;
  private readonly purpose: Purpose;
  private readonly plan: ListPlan;
  private readonly all: readonly Watched[];
  private watched: readonly Watched[];
  private readonly examples = new Map<Watched, string>();
  private rows = 0;

  constructor({ file, purpose }: PairJob, plan: ListPlan, columns: readonly number[]) {
    const { names } = plan.header;
    this.plan = plan;
    this.file = file;
    this.purpose = purpose;
    this.all = this.watched = columns.map((column) => ({
      column,
      name: names[column],
      mustBeOne:
        file.options.split === undefined && (hasRole("unit", names[column]) || hasRole("period", names[column])),
      codeOf: new Map(),
      codes: new Map(),
      lastCode: 0,
    }));
  }

  /** Notes the row that `pairs` has just added. */
  note(pairs: PairCollector, cells: readonly Cell[]): void {
    for (const each of this.watched) {
      const cell = cells[each.column] ?? "";
      if (cell !== each.last) this.encode(each, cell);
      if (each.lastCode === 0) continue;
      let codes = each.codes.get(pairs);
      if (!codes || codes.length <= pairs.count) {
        const grown = new Uint8Array(2 * pairs.count + 8);
        if (codes) grown.set(codes);
        codes = grown;
        each.codes.set(pairs, codes);
      }
      codes[pairs.count - 1] = each.lastCode;
    }
    if (++this.rows % 2 ** 16 === 0) this.economise();
  }

  /** Looks for repeated pairs that differ in a column. Rows in opposite directions may do so just for that reason. */
  compare(pairs: PairCollector, table: EdgeTable): void {
    const open = this.watched.flatMap((each) => {
      const codes = each.codes.get(pairs);
      return codes && !each.mustBeOne && !this.examples.has(each) && this.isCategory(each) ? [{ each, codes }] : [];
    });
    if (open.length === 0) return;
    const { ids, source, target } = table;
    // A pair's rows come among those of its lower end, so the upper end can hold its first row in the other direction.
    const back = new Int32Array(ids.length);
    eachWithFirst(table, (row, first) => {
      const upper = Math.max(source[row], target[row]);
      if (row === first) back[upper] = -1;
      else if (source[row] !== source[first] && back[upper] < 0) back[upper] = row;
      else {
        const twin = source[row] === source[first] ? first : back[upper];
        for (const { each, codes } of open) {
          if ((codes[row] ?? 0) === (codes[twin] ?? 0) || this.examples.has(each)) continue;
          const values = [twin, row].map((at) => quote([...each.codeOf.keys()][codes[at] ?? 0])).join(" and ");
          this.examples.set(each, `, such as ${values} for ${quote(ids[source[row]])} to ${quote(ids[target[row]])}`);
        }
      }
    });
  }

  report(): void {
    const { file, examples } = this;
    const found = this.all.filter((each) => examples.has(each) || (each.mustBeOne && each.codeOf.size > 1));
    if (found.length === 0) return;
    const [first, ...others] = found;
    const { name } = first;
    const also = others.length > 0 ? ` The same holds for ${nameSome(others.map((each) => each.name))}.` : "";
    const message = `flows with different values of ${nameSome([name])} were added up${examples.get(first) ?? ""}.`;
    const units = found.some((each) => hasRole("unit", each.name)) ? " No unit was converted." : "";
    file.warn("column-ignored", null, `${message}${also}${units} ${this.cure(found)}`);
  }

  private cure(found: readonly Watched[]): string {
    const { flag, split, cure } = this.file.options;
    const splitting = split === undefined && `give --split ${asArgument(found[0].name)}`;
    if (cure !== undefined) {
      // Known links follow the splits of the other tables, and make none of their own.
      const canSplit = splitting && this.purpose === "known";
      const apart = canSplit ? ` Or ${splitting}, if the nodes or the coarse table have that column too.` : "";
      return `To keep one value, remove the other rows from this file.${apart}`;
    }
    const where = found.map(({ name, codeOf }) => `${flag("where")} ${asArgument(`${name}=${[...codeOf.keys()][0]}`)}`);
    const apart = splitting ? `To keep them apart, ${splitting}. ` : "";
    return `${apart}To keep one value, give for example ${where.join(" ")}.${this.joining(found)}`;
  }

  /** A column next to an end may be the other half of its ids, as a sector is beside a region. */
  private joining(found: readonly Watched[]): string {
    const { header, source, target } = this.plan;
    const parts = found.filter(({ mustBeOne }) => !mustBeOne).map(({ column }) => column);
    const step = [1, -1].find((step) => parts.includes(source[0] + step) && parts.includes(target[0] + step));
    const halves = step === undefined ? parts.slice(0, 2) : [source[0] + step, target[0] + step];
    if (halves.length < 2 || source.length + target.length > 2) return "";
    const flags = [source[0], target[0]].map((end, at) => {
      const name = asArgument(`${header.names[end]}+${header.names[halves[at]]}`);
      return `${this.file.options.flag(at === 0 ? "sourceColumn" : "targetColumn")} ${name}`;
    });
    return ` If two columns name a node together, give ${flags.join(" ")}.`;
  }

  private encode(each: Watched, cell: Cell): void {
    const { codeOf } = each;
    each.last = cell;
    const text = typeof cell === "string" && codeOf.has(cell) ? cell : this.file.text(cell);
    if (!codeOf.has(text)) codeOf.set(detach(text), codeOf.size);
    each.lastCode = codeOf.get(text) ?? 0;
    if (codeOf.size > (each.mustBeOne ? 1 : MOST_VALUES)) this.drop(each);
  }

  /** Row numbers and further amounts differ between repeated pairs as a matter of course. */
  private isCategory({ name, codeOf }: Watched): boolean {
    const isAmount = (["flow", "km"] as const).some((role) => hasRole(role, name));
    if (isAmount && [...codeOf.keys()].every(isNumeric)) return false;
    return codeOf.size <= Math.max(FEW_VALUES, this.rows / 2);
  }

  /** In a very large and wide file, the columns with the most values give way. */
  private economise(): void {
    const varying = this.watched.filter(({ codeOf }) => codeOf.size > 1).sort((a, b) => a.codeOf.size - b.codeOf.size);
    for (const each of varying.slice(Math.max(1, Math.floor(MOST_BYTES / this.rows)))) this.drop(each);
  }

  private drop(each: Watched): void {
    this.watched = this.watched.filter((other) => other !== each);
    each.codes.clear();
    each.lastCode = 0;
    // A filter on the rows may need any column.
    if (!this.file.options.where) this.file.grid.skip?.(each.column);
  }
}

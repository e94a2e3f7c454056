import { nameSome } from "@regrain/core";
import type { Cell } from "../../source/grid.js";
import { glob } from "../labels/id-filter.js";
import { detach, quote } from "../table/cell-text.js";
import { codeOf } from "../table/column-names.js";
import type { TableFile } from "../table/table-file.js";

interface Condition {
  readonly text: string;
  readonly negated: boolean;
  readonly tests: readonly ((value: string) => boolean)[];
  used: boolean;
}

interface Watched {
  readonly name: string;
  readonly conditions: Condition[];
  /** The verdicts on the column's first values. */
  readonly verdicts: Map<string, boolean>;
}

const MOST_VERDICTS = 1 << 12;

/** The user's choice of rows. A row passes a column if it meets one `=` condition on it, and all `!=` conditions. */
export class RowFilter {
  private readonly file: TableFile;
  private readonly columns = new Map<number, Watched>();
  private refused = 0;

  private constructor(file: TableFile) {
    this.file = file;
  }

  static of(file: TableFile, find: (name: string) => number): RowFilter | undefined {
    const { where = [], flag } = file.options;
    if (where.length === 0) return undefined;
    const filter = new RowFilter(file);
    for (const text of where) {
      const [, name, sign, value] = /^(.+?)(!?)==?(.*)$/s.exec(text) ?? [];
      if (name === undefined) {
        const cure = "Write COLUMN=VALUE, or COLUMN!=VALUE.";
        throw file.fault("bad-option", null, `${flag("where")} cannot be ${quote(text)}. ${cure}`);
      }
      const column = find(name);
      const watched: Watched = filter.columns.get(column) ?? { name, conditions: [], verdicts: new Map() };
      watched.conditions.push({
        text,
        negated: sign === "!",
        tests: [value, ...value.split(",")].map(glob),
        used: false,
      });
      filter.columns.set(column, watched);
    }
    return filter;
  }

  accepts(cells: readonly Cell[]): boolean {
    let accepted = true;
    for (const [column, watched] of this.columns) {
      const value = this.file.text(cells[column]);
      if (!(watched.verdicts.get(value) ?? judge(watched, value))) accepted = false;
    }
    if (!accepted) this.refused++;
    return accepted;
  }

  /** A value that no row has is a slip: an error if it leaves no row, and else a warning. */
  report(): void {
    const { file } = this;
    file.findings.filteredRows = this.refused;
    for (const { name, conditions, verdicts } of this.columns.values()) {
      for (const { text, negated } of conditions.filter(({ used }) => !used)) {
        const values = `The column ${quote(name)} has ${nameSome([...verdicts.keys()])}.`;
        const message = `no row has the value in ${file.options.flag("where")} ${quote(text)}. ${values}`;
        if (!negated && file.findings.dataRows === 0) throw file.fault("empty-table", null, message);
        file.warn("unused-pattern", null, message);
      }
    }
  }
}

function judge({ conditions, verdicts }: Watched, value: string): boolean {
  const hits = conditions.filter(({ tests }) => tests.some((test) => test(value) || test(codeOf(value))));
  for (const hit of hits) hit.used = true;
  const verdict = hits.length > 0 ? !hits.some(({ negated }) => negated) : conditions.every(({ negated }) => negated);
  if (verdicts.size < MOST_VERDICTS) verdicts.set(detach(value), verdict);
  return verdict;
}

import type { EdgeTable, Links } from "../data/tables.js";
import { RegrainError } from "../result.js";
import { describeUnmatched, formatNumber } from "../text.js";

/** A pair of a table of scraps, with the rows that list it, counted from 0. */
export interface Scrap {
  readonly source: number;
  readonly target: number;
  readonly weight: number;
  readonly rows: readonly number[];
}

/** How the labels at one end of a table become numbers. */
export interface End {
  readonly noun: "node" | "group";
  readonly labels: readonly string[];
  /** -1 for a label that is unknown or `isIdle`. */
  find(label: string): number;
  /** It is in the user's tables, but has no flow. */
  isIdle(label: string): boolean;
  /** The user left it out, with all its flows. */
  isExcluded(label: string): boolean;
}

const ROWS_NAMED = 5;

/** One of the user's tables of further knowledge, with repeated pairs added up. */
export class ScrapRows {
  readonly scraps: readonly Scrap[];
  readonly #table: EdgeTable;
  readonly #title: string;

  /** With `unordered`, a→b and b→a are one pair. */
  constructor(table: EdgeTable, title: string, ends: readonly [End, End], unordered = false) {
    this.#table = table;
    this.#title = title;
    const [sources, targets] = [this.#numbered(table.source, ends[0]), this.#numbered(table.target, ends[1])];
    const byPair = new Map<number, Scrap>();
    for (const [row, weight] of table.weight.entries()) {
      if (weight < 0 || weight === Infinity)
        throw this.refusal([row], "a flow must be a number from 0 up", "bad-weight");
      if (ends[0].isExcluded(table.ids[table.source[row]]) || ends[1].isExcluded(table.ids[table.target[row]]))
        continue;
      const isIdle = sources[row] < 0 || targets[row] < 0;
      if (isIdle && weight !== 0) throw this.refusal([row], "one of its ends has no flow, or is left out");
      if (isIdle) continue;
      const [source, target] =
        unordered && sources[row] > targets[row] ? [targets[row], sources[row]] : [sources[row], targets[row]];
      const key = source * ends[1].labels.length + target;
      const before = byPair.get(key) ?? { weight: 0, rows: [] };
      const clash = before.rows.find(
        (other) => sources[other] === sources[row] && kindOf(table.weight[other]) !== kindOf(weight),
      );
      if (clash !== undefined) throw this.refusal([clash, row], "they say different things of one pair");
      byPair.set(key, { source, target, weight: before.weight + weight, rows: [...before.rows, row] });
    }
    this.scraps = [...byPair].sort(([a], [b]) => a - b).map(([, scrap]) => scrap);
  }

  get links(): Links {
    return linksOf(this.scraps);
  }

  refusal(rows: readonly number[], problem: string, code = "contradiction"): RegrainError {
    const { ids, source, target, weight } = this.#table;
    const shown = rows
      .toSorted((a, b) => a - b)
      .slice(0, ROWS_NAMED)
      .map((row) => {
        const value = Number.isNaN(weight[row]) ? "a link" : formatNumber(weight[row]);
        return `${row + 1} (${ids[source[row]]} → ${ids[target[row]]}: ${value})`;
      });
    const more = rows.length > shown.length ? ` and ${formatNumber(rows.length - shown.length)} more` : "";
    const which = `${rows.length > 1 ? "rows" : "row"} ${shown.join(", ")}${more}`;
    return new RegrainError(
      code,
      `Cannot use ${which} of ${this.#title}: ${problem}. Correct one or the other, or check the units.`,
    );
  }

  #numbered(column: Int32Array, end: End): Int32Array {
    const { ids } = this.#table;
    const numberOf = Int32Array.from(ids, (label) => end.find(label));
    const unknown = [...new Set(column)]
      .filter((at) => numberOf[at] < 0 && !end.isIdle(ids[at]) && !end.isExcluded(ids[at]))
      .map((at) => ids[at]);
    if (unknown.length === 0) return column.map((at) => numberOf[at]);
    throw new RegrainError(
      `unknown-${end.noun}`,
      `There is no ${end.noun} ${describeUnmatched(unknown, end.labels)}, as named in ${this.#title}. Check the spelling, and the order of the columns.`,
    );
  }
}

export function linksOf(scraps: readonly Omit<Scrap, "rows">[]): Links {
  return {
    source: Int32Array.from(scraps, ({ source }) => source),
    target: Int32Array.from(scraps, ({ target }) => target),
    weight: Float64Array.from(scraps, ({ weight }) => weight),
  };
}

function kindOf(weight: number): string {
  return Number.isNaN(weight) ? "link" : weight > 0 ? "flow" : "no link";
}

import { attempt, RegrainError, type Result } from "../result.js";
import { nameSome } from "../text.js";
import { headersFor } from "./headers.js";
import type { NodeTable } from "./tables.js";

/** A column of the node table that a contribution reads. */
export interface ColumnNeed {
  /** What it holds, as a phrase for the message that asks for it. */
  readonly description: string;
  /** By default numbers. */
  readonly type?: "number" | "text";
  /** It may be absent, and may have gaps: NaN among numbers, and "" among texts. */
  readonly optional?: boolean;
}

export type ColumnNeeds = Readonly<Record<string, ColumnNeed>>;

/** Columns by the names that they were asked for, with one value per node. */
export interface NodeColumns {
  readonly numbers: Readonly<Record<string, Float64Array>>;
  readonly texts: Readonly<Record<string, readonly string[]>>;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * Takes the columns that `who`, such as `The model "x"`, needs. A header may be spelt a little differently.
 * @internal
 */
export function pickColumns(nodes: NodeTable, needs: ColumnNeeds, who: string): Result<NodeColumns> {
  return attempt(() => {
    const numbers: Record<string, Float64Array> = {};
    const texts: Record<string, readonly string[]> = {};
    refuseMissing(nodes, needs, who);
    for (const [name, need] of Object.entries(needs)) {
      const cells = cellsOf(nodes, name);
      if (!cells) continue;
      const empty = need.optional ? [] : nodes.ids.filter((_, row) => cells[row] === "");
      if (empty.length > 0)
        throw new RegrainError("missing-value", `${wanted(who, [[name, need]])} Fill it in for ${nameSome(empty)}.`);
      if (need.type === "text") texts[name] = cells;
      else numbers[name] = numbersOf(nodes, name, cells);
    }
    return { numbers, texts };
  });
}

function cellsOf({ columns }: NodeTable, name: string): readonly string[] | undefined {
  const headers = Object.keys(columns);
  return headers.includes(name) ? columns[name] : Object.values(columns)[headersFor(name, headers)[0]];
}

function refuseMissing(nodes: NodeTable, needs: ColumnNeeds, who: string): void {
  const missing = Object.entries(needs).filter(([name, need]) => !need.optional && !cellsOf(nodes, name));
  if (missing.length === 0) return;
  const headers = Object.keys(nodes.columns);
  const listing = headers.length > 0 ? `The node table has ${nameSome(headers)}.` : "Give a node table that has it.";
  throw new RegrainError("missing-column", `${wanted(who, missing)} ${listing}`);
}

function wanted(who: string, needs: readonly [name: string, need: ColumnNeed][]): string {
  const sentence = ([name, { description }]: (typeof needs)[number], at: number): string =>
    `${at === 0 ? `${who} needs the node column` : "It also needs"} "${name}": ${description}.`;
  return needs.map(sentence).join(" ");
}

function numbersOf({ ids }: NodeTable, name: string, cells: readonly string[]): Float64Array {
  const bad = cells.findIndex((cell) => cell !== "" && !(NUMBER.test(cell) && Number.isFinite(Number(cell))));
  if (bad < 0) return Float64Array.from(cells, (cell) => (cell === "" ? Number.NaN : Number(cell)));
  throw new RegrainError(
    "bad-value",
    `The node column "${name}" must hold numbers, and has ${nameSome([cells[bad]])} for ${nameSome([ids[bad]])}.`,
  );
}

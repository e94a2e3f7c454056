import * as t from "io-ts";
import type { NodeTable } from "../data/tables.js";
import { RegrainError } from "../result.js";
import { nameSome } from "../text.js";
import { decoded, guard, id } from "./decode.js";

type NumberColumn = Exclude<keyof NodeTable, "ids" | "columns">;

function within(name: string, min: number, max: number): t.Type<number | null> {
  return guard(name, (value) => value === null || (typeof value === "number" && !(value < min || value > max)));
}

const strength = within("a number from 0 up", 0, Number.MAX_VALUE);
const numbers = {
  strength,
  strengthOut: strength,
  strengthIn: strength,
  strength_out: strength,
  strength_in: strength,
  lat: within("a number from -90 up to 90", -90, 90),
  lon: within("a number from -180 up to 360", -180, 360),
};
const withId = t.type({ id }, "an object with an id");
const withNumbers = t.partial(numbers);

/** The files' spellings, which core's messages use. */
const ALIASES: Readonly<Record<string, NumberColumn>> = { strength_out: "strengthOut", strength_in: "strengthIn" };

export function nodeIds(
  rows: readonly unknown[],
  name = "nodes",
  places: readonly number[] = [...rows.keys()],
): string[] {
  const ids = places.map((place) => String(decoded(withId, rows[place], `${name}[${place}]`).id));
  checkUnique(ids, name);
  return ids;
}

export function checkUnique(ids: readonly string[], name: string): void {
  const seen = new Set<string>();
  const repeated = ids.filter((one) => seen.size === seen.add(one).size);
  if (repeated.length === 0) return;
  throw new RegrainError(
    "bad-input",
    `${name} has more than one row for ${nameSome([...new Set(repeated)])}. Keep one.`,
  );
}

/** The table of the rows at `places`, by default all. `name` is the option that they came from. */
export function nodeTable(
  rows: readonly unknown[],
  name: string,
  places: readonly number[] = [...rows.keys()],
): NodeTable {
  const ids = nodeIds(rows, name, places);
  const columns = new Map<string, string[]>();
  const amounts: Partial<Record<NumberColumn, Float64Array>> = {};
  for (const [at, place] of places.entries()) {
    for (const [key, value] of Object.entries(decoded(withNumbers, rows[place], `${name}[${place}]`))) {
      if (key === "id" || !isScalar(value)) continue;
      if (Object.hasOwn(numbers, key)) {
        const role = ALIASES[key] ?? key;
        amounts[role] ??= new Float64Array(ids.length).fill(Number.NaN);
        amounts[role][at] = value as number;
      } else {
        const column = columns.get(key) ?? new Array<string>(ids.length).fill("");
        column[at] = String(value);
        columns.set(key, column);
      }
    }
  }
  return { ids, columns: Object.fromEntries(columns), ...amounts };
}

function isScalar(value: unknown): boolean {
  return ["string", "number", "bigint", "boolean"].includes(typeof value) && !Number.isNaN(value);
}

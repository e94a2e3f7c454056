import type { NodeTable } from "./tables.js";

/** The rows for `ids`, in that order. An id that the table lacks gets missing values. */
export function selectNodes(table: NodeTable | undefined, ids: readonly string[]): NodeTable {
  if (!table) return { ids, columns: {} };
  const rowOf = new Map<string, number>();
  for (let row = 0; row < table.ids.length; row++) rowOf.set(table.ids[row], row);
  return {
    ...takeRows(
      table,
      ids.map((id) => rowOf.get(id) ?? -1),
    ),
    ids,
  };
}

export function takeRows(table: NodeTable, rows: readonly number[]): NodeTable {
  const text = (column: readonly string[]): string[] => rows.map((row) => column[row] ?? "");
  const numbers = (column?: Float64Array): Float64Array | undefined =>
    column && new Float64Array(rows.length).map((_, at) => column[rows[at]] ?? Number.NaN);
  return {
    ids: text(table.ids),
    columns: Object.fromEntries(Object.entries(table.columns).map(([name, column]) => [name, text(column)])),
    strength: numbers(table.strength),
    strengthOut: numbers(table.strengthOut),
    strengthIn: numbers(table.strengthIn),
    lat: numbers(table.lat),
    lon: numbers(table.lon),
  };
}

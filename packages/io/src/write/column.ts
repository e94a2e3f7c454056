/** A column of an output table. Null and NaN are empty cells. */
export type Column = Float64Array | readonly (string | number | null)[];

/** The length that all columns share. */
export function rowCount(columns: readonly ArrayLike<unknown>[]): number {
  const rows = columns[0]?.length ?? 0;
  if (columns.some((column) => column.length !== rows)) throw new RangeError("A table's columns differ in length.");
  return rows;
}

export const isEmpty = (cell: Column[number]): boolean => cell === null || Number.isNaN(cell);

export function holdsText(column: Column): boolean {
  return !(column instanceof Float64Array) && column.some((cell) => typeof cell === "string");
}

import type { EdgeTable, NodeTable } from "@regrain/core";
import type { Column } from "@regrain/io";

type Columns = Record<string, Column>;

export function nodeColumns({ ids, columns, strength, strengthOut, strengthIn, lat, lon }: NodeTable): Columns {
  const numbers = Object.entries({ strength, strength_out: strengthOut, strength_in: strengthIn, lat, lon });
  const own: Columns = { id: ids, group: columns.group, ...Object.fromEntries(numbers.filter(([, values]) => values)) };
  // The reader lists the ids among the columns too, under their own header.
  const others = Object.entries(columns).filter(
    ([name, cells]) => !(name in own) && cells.some((cell, row) => cell !== ids[row]),
  );
  return { ...own, ...Object.fromEntries(others) };
}

export function flowColumns({ ids, source, target, weight }: EdgeTable): Columns {
  return { source: Array.from(source, (at) => ids[at]), target: Array.from(target, (at) => ids[at]), value: weight };
}

/** The tables of all splits, one under the other, with the split in a column of this name. */
export function stacked(parts: readonly { split: string | null; columns: Columns }[], splitName?: string): Columns {
  if (splitName === undefined) return parts[0].columns;
  const lengths = parts.map(({ columns }) => Object.values(columns)[0].length);
  const names = new Set(parts.flatMap(({ columns }) => Object.keys(columns)));
  const joined = [...names].map((name) => [
    name,
    parts.flatMap(({ columns }, at) =>
      Array.from<string | number | null>(columns[name] ?? new Array(lengths[at]).fill(null)),
    ),
  ]);
  return {
    ...Object.fromEntries(joined),
    [splitName]: parts.flatMap(({ split }, at) => new Array(lengths[at]).fill(split)),
  };
}

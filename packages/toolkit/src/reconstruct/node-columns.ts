import type { NodeTable, Partition, Reconstruction } from "@regrain/core";
import type { Column } from "@regrain/io";

type Columns = Record<string, Column>;

/** What the user said of the nodes, in the rows of their table. A column that they did not give is absent. */
export interface Described {
  readonly labels: Columns;
  /** The totals on each side. An undirected network has the same on both. */
  readonly out: Columns;
  readonly in: Columns;
}

export function describeNodes({ ensemble, partition, rows }: Reconstruction, table: NodeTable): Described {
  const { ids, columns, strength, strengthOut, strengthIn } = table;
  // A node that was left out has no place in the partition, and keeps the group that it came with.
  const groups = partition ? relabelled(columns.group ?? ids.map(() => ""), partition, rows) : columns.group;
  const labels = present({ name: columns.name, group: groups });
  if (ensemble.layer.directed)
    return {
      labels,
      out: present({ given_out_strength: strengthOut }),
      in: present({ given_in_strength: strengthIn }),
    };
  const both = present({ given_strength: strength ?? strengthOut?.map((out, row) => out + (strengthIn?.[row] ?? 0)) });
  return { labels, out: both, in: both };
}

function relabelled(given: readonly string[], { names, groupOf }: Partition, rows: Int32Array): string[] {
  const groups = given.slice();
  for (let node = 0; node < rows.length; node++) groups[rows[node]] = names[groupOf[node]];
  return groups;
}

/** In the order of the user's table, where nodes with no flow get zeros. */
export function expectedColumns({ ensemble, rows }: Reconstruction, length: number): Columns {
  const keepsOrder = rows.length === length && rows.every((row, node) => row === node);
  const forAll = (values: Float64Array): Float64Array => {
    if (keepsOrder) return values;
    const column = new Float64Array(length);
    for (let node = 0; node < rows.length; node++) column[rows[node]] = values[node];
    return column;
  };
  const [degree, strength] = [ensemble.expectedDegrees(), ensemble.expectedStrengths()];
  if (!ensemble.layer.directed) return { expected_degree: forAll(degree.out), expected_strength: forAll(strength.out) };
  return {
    expected_out_degree: forAll(degree.out),
    expected_in_degree: forAll(degree.in),
    expected_out_strength: forAll(strength.out),
    expected_in_strength: forAll(strength.in),
  };
}

/** The given rows of each column. */
export function atRows(columns: Columns, rows: ArrayLike<number>, prefix = ""): Columns {
  const take = (column: Column): Column =>
    column instanceof Float64Array
      ? Float64Array.from(rows, (row) => column[row])
      : Array.from(rows, (row) => column[row]);
  return Object.fromEntries(Object.entries(columns).map(([name, column]) => [prefix + name, take(column)]));
}

function present(columns: Record<string, Column | undefined>): Columns {
  return Object.fromEntries(Object.entries(columns).filter((entry): entry is [string, Column] => !!entry[1]));
}

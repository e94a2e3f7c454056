import { fitMargins, type MarginGap, type MarginOptions } from "./fit-margins.js";
import type { Margin } from "./margin.js";

/** The cells of a sparse table. */
export interface TableCells {
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly weight: Float64Array;
}

/** RAS: the table closest to `cells`, in relative entropy, with these row and column totals. Rows are margin 0. */
export function fitTable(
  { source, target, weight }: TableCells,
  rowTotals: Float64Array,
  columnTotals: Float64Array,
  options?: Partial<MarginOptions>,
): MarginGap & { readonly weight: Float64Array } {
  const [rows, columns] = [rowTotals, columnTotals].map(({ length }) => new Float64Array(length).fill(1));
  const margin = (targets: Float64Array, own: Int32Array, facing: Int32Array, by: Float64Array): Margin => ({
    targets,
    factors: by === rows ? columns : rows,
    sums(): Float64Array {
      const sums = new Float64Array(targets.length);
      for (let cell = 0; cell < weight.length; cell++) sums[own[cell]] += weight[cell] * by[facing[cell]];
      return sums;
    },
  });
  const gap = fitMargins(
    [margin(rowTotals, source, target, columns), margin(columnTotals, target, source, rows)],
    options,
  );
  return { ...gap, weight: weight.map((value, cell) => value * rows[source[cell]] * columns[target[cell]]) };
}

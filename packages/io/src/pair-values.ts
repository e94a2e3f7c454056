import { attemptAsync, type EdgeTable, type Result, type Warning } from "@regrain/core";
import { optionsFor } from "./read/options.js";
import type { Axes } from "./read/pair-job.js";
import { readPairs } from "./read/read-pairs.js";
import { withTable } from "./read/table-file.js";

/**
 * Reads values that belong to pairs and are no flows, such as codes, from a list or a matrix. Nothing is taken for a
 * total, zeros are kept, and a matrix's empty cells are zeros.
 */
export function readPairValues(path: string): Promise<Result<{ table: EdgeTable; warnings: Warning[] }>> {
  return attemptAsync(() =>
    withTable(path, optionsFor("edges", { directed: true }), async (file) => {
      const { splits, axes } = await readPairs(file, "flow");
      const { ids, source, target, weight } = splits[0].pairs;
      const table = { ids, source, target, weight };
      return { table: axes ? everyCell(table, axes) : table, warnings: file.warnings };
    }),
  );
}

function everyCell(filled: EdgeTable, { rows, columns, transposed }: Axes): EdgeTable {
  const ids = [...new Set([...rows, ...columns])];
  const [rowOf, columnOf] = [rows, columns].map((labels) => filled.ids.map((id) => labels.indexOf(id)));
  const weight = new Float64Array(rows.length * columns.length);
  for (let at = 0; at < filled.weight.length; at++) {
    weight[rowOf[filled.source[at]] * columns.length + columnOf[filled.target[at]]] = filled.weight[at];
  }
  const columnIds = columns.map((id) => ids.indexOf(id));
  const row = Int32Array.from(weight, (_, cell) => Math.floor(cell / columns.length));
  const column = Int32Array.from(weight, (_, cell) => columnIds[cell % columns.length]);
  return { ids, source: transposed ? column : row, target: transposed ? row : column, weight };
}

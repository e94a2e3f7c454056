import { attemptAsync, type EdgeTable, type Result, type Warning } from "@regrain/core";
import { flowsOf } from "./edges.js";
import { gatherPairs } from "./gather/pairs.js";
import { refuseRepeats } from "./labels/repeats.js";
import { matchSides } from "./labels/sides.js";
import { locatePairs } from "./locate/locate.js";
import { optionsWithoutFlags } from "./table/options.js";
import type { Pairs } from "./table/pairs.js";
import { withTable } from "./table/table-file.js";

/**
 * Reads values that belong to pairs and are no flows, such as codes, from a list or a matrix. Nothing is taken for a
 * total, zeros are kept, and a matrix's empty cells are zeros.
 */
export function readPairValues(path: string): Promise<Result<{ table: EdgeTable; warnings: Warning[] }>> {
  return attemptAsync(() =>
    withTable(path, optionsWithoutFlags({ directed: true }), async (file) => {
      const plan = locatePairs(file, "flow");
      const { tables, judge } = await gatherPairs(file, plan, "flow");
      judge(tables);
      const [pairs] = matchSides(file, tables);
      refuseRepeats(file, pairs);
      const table = flowsOf(withEveryCell(pairs), plan.layout === "matrix" && plan.transposed);
      return { table, warnings: file.warnings };
    }),
  );
}

function withEveryCell(pairs: Pairs): Pairs {
  if (!pairs.axes) return pairs;
  const [rows, columns] = [pairs.axes.rows, pairs.axes.columns].map((lines) => lines.map(({ node }) => node));
  const [rowOf, columnOf] = [rows, columns].map((nodes) => pairs.ids.map((_, node) => nodes.indexOf(node)));
  const weight = new Float64Array(rows.length * columns.length);
  for (let at = 0; at < pairs.weight.length; at++) {
    weight[rowOf[pairs.source[at]] * columns.length + columnOf[pairs.target[at]]] = pairs.weight[at] || 0;
  }
  const source = Int32Array.from(weight, (_, cell) => rows[Math.floor(cell / columns.length)]);
  const target = Int32Array.from(weight, (_, cell) => columns[cell % columns.length]);
  return { ...pairs, source, target, weight };
}

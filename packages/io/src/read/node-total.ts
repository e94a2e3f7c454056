import type { NodeTable } from "@regrain/core";
import { quote } from "./cell-text.js";
import { COORDINATES, STRENGTHS } from "./node-columns.js";
import type { TableFile } from "./table-file.js";
import { totalName } from "./total-names.js";

const GAP = { named: 0.05, unnamed: 1e-6 };

/** Takes a row of totals out of a node table. */
export function settleNodeTotal(file: TableFile, table: NodeTable, lineOf: ReadonlyMap<string, number>): NodeTable {
  const { ids } = table;
  const strengths = STRENGTHS.flatMap((role) => table[role] ?? []);
  if (file.options.keepTotals || strengths.length === 0) return table;
  const sums = strengths.map((values) => values.reduce((sum, value) => sum + value, 0));
  const gap = (row: number): number =>
    Math.max(...strengths.map((values, at) => Math.abs(sums[at] / values[row] - 2) || 0));
  const largest = strengths[0].reduce((best, value, row, values) => (value >= values[best] ? row : best), 0);
  const exclude = file.options.flag("exclude");
  const name = totalName(ids[largest]);

  if (name && gap(largest) <= (name === "possible" ? GAP.unnamed : GAP.named)) {
    const message = `left out ${quote(ids[largest])}, whose strength is the sum of all others.`;
    file.warn("totals-skipped", lineOf.get(ids[largest]) ?? null, `${message} To keep it, give --keep-totals.`);
    file.findings.skipped.totals++;
    return withoutRow(table, largest);
  }
  const named = ids.find((id) => id.length < 20 && totalName(id) === "exact");
  if (named !== undefined) {
    const message = `${quote(named)} is named like a total, but its strength is not the sum of all others.`;
    const cure = `Leave it out with ${exclude}, or give --keep-totals if it is a node.`;
    throw file.fault("ambiguous-total", lineOf.get(named) ?? null, `${message} ${cure}`);
  }
  // The hub of a star has that strength too, so an unnamed row is only pointed out.
  if (ids.length > 3 && largest === ids.length - 1 && sums[0] > 0 && gap(largest) <= GAP.unnamed) {
    const message = `the strength of ${quote(ids[largest])} is the sum of all others. It was kept as a node`;
    const cure = `if it is a total, leave it out with ${exclude}`;
    file.warn("possible-total", lineOf.get(ids[largest]) ?? null, `${message}; ${cure}.`);
  }
  return table;
}

function withoutRow(table: NodeTable, row: number): NodeTable {
  const numbers = [...STRENGTHS, ...COORDINATES].flatMap((role) =>
    table[role] ? [[role, table[role].filter((_, at) => at !== row)]] : [],
  );
  return {
    ids: table.ids.toSpliced(row, 1),
    columns: Object.fromEntries(Object.entries(table.columns).map(([key, texts]) => [key, texts.toSpliced(row, 1)])),
    ...Object.fromEntries(numbers),
  };
}

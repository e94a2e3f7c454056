import { attemptAsync, type NodeTable, type Result } from "@regrain/core";
import { filledWidth } from "../source/grid.js";
import { Amounts } from "./amounts/amounts.js";
import { BadCells } from "./amounts/bad-cells.js";
import type { SplitTables } from "./edges.js";
import { MISPLACED_NOTE, readBody } from "./gather/body.js";
import { NodeCollector } from "./gather/node-collector.js";
import { Splits } from "./gather/splits.js";
import { IdFilter } from "./labels/id-filter.js";
import { checkOtherColumns, idCell, idOf } from "./labels/ids.js";
import { findTwins, reportTwins } from "./labels/lookalikes.js";
import { findNodeColumns } from "./locate/node-columns.js";
import { settleNodeTotals } from "./margins/node-totals.js";
import { optionsFor, type ReadOptions } from "./table/options.js";
import { emptyTable, type TableFile, withTable } from "./table/table-file.js";

/**
 * Reads a table with one row for each node. If it lacks the split column, its one table has `split` null. Those of
 * `numberColumns` that the file has come in `columns` under these names too, as plain number text or "".
 */
export function readNodes(
  path: string,
  options: ReadOptions = {},
  numberColumns: readonly string[] = [],
): Promise<Result<SplitTables<NodeTable>>> {
  return attemptAsync(() => withTable(path, optionsFor("nodes", options), (file) => nodesOf(file, numberColumns)));
}

export async function nodesOf(file: TableFile, numberColumns: readonly string[] = []): Promise<SplitTables<NodeTable>> {
  const layout = findNodeColumns(file, numberColumns);
  const { header, id, split, where } = layout;
  const amounts = new Amounts(file);
  const bad = new BadCells(file);
  const filter = new IdFilter(file);
  const splits = new Splits(file, split, () => new NodeCollector(file, layout, amounts, bad));
  await readBody(file, header, {
    keys: [id, split ?? []].flat(),
    where,
    numbers: [...layout.numbers.values()],
    // A spreadsheet pads a footnote with empty cells, and then only the gap and the words tell it from a node.
    objection: ({ cells }, afterBlank): string | undefined =>
      afterBlank && header.names.length > 1 && filledWidth(cells) === 1 && /\S\s+\S/.test(String(cells[0]))
        ? MISPLACED_NOTE
        : undefined,
    take(row): void {
      const text = idOf(file, idCell(file, row, id), row.line);
      if (filter.accepts(text)) splits.of(row).add(text, row);
    },
  }).finally(() => {
    // Also after a bad row, since a repeated id above it is the first fault.
    for (const [, nodes] of splits.sorted()) nodes.compareIds();
  });
  amounts.finish();
  bad.settle("strength");
  filter.report();
  const tables = splits.sorted().map(([split, nodes]) => {
    const table = nodes.table();
    const groups = new Set(table.columns.group === table.ids ? [] : table.columns.group);
    checkOtherColumns(file, table, nodes.lines);
    reportTwins(file, nodes.twins, "node");
    reportTwins(file, findTwins([...groups]), "group");
    return { split, table: settleNodeTotals(file, table, groups, (id) => nodes.lineOf(id) ?? null) };
  });
  if (tables.length === 0) throw emptyTable(file, "nodes");
  return { splits: tables, warnings: file.warnings };
}

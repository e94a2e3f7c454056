import { attemptAsync, type EdgeTable, type Result } from "@regrain/core";
import { type Cell, isEmpty } from "../source/grid.js";
import { Amounts, isWithheld } from "./amounts/amounts.js";
import type { SplitTables } from "./edges.js";
import { readBody } from "./gather/body.js";
import { PairCollector } from "./gather/pair-collector.js";
import { findListHeader } from "./gather/pair-list.js";
import { emptyTable, likeliestHeader } from "./gather/pairs.js";
import { Splits } from "./gather/splits.js";
import { IdFilter } from "./labels/id-filter.js";
import { isColumnName } from "./locate/column-names.js";
import { Header } from "./locate/header.js";
import { optionsFor, type ReadOptions } from "./table/options.js";
import { type TableFile, withTable } from "./table/table-file.js";

/**
 * Reads scraps of knowledge, row for row: a flow, 0 for no link, or NaN for a link of unknown size. Of the options,
 * only `split` and `directed` apply. Under headers such as `group,id,value`, the first of the two is the source.
 */
export function readKnown(
  path: string,
  { split, directed }: ReadOptions = {},
): Promise<Result<SplitTables<EdgeTable>>> {
  return attemptAsync(() => withTable(path, optionsFor("edges", { split, directed }), knownOf));
}

async function knownOf(file: TableFile): Promise<SplitTables<EdgeTable>> {
  const header = new Header(file, findListHeader(file) ?? likeliestHeader(file));
  const split = header.named("split", "split", true);
  let value = header.recognised("flow", "value", "valueColumn");
  const [from, to] = [header.recognised("source", "source"), header.recognised("target", "target")];
  const next = (label: string): number | undefined => {
    const column = header.rest().find((at) => isColumnName(header.names[at]));
    return column === undefined ? undefined : header.take(column, label);
  };
  const [source, target] = [from ?? next("source"), to ?? next("target")];
  if (source === undefined || target === undefined) throw header.fault("the header must be source,target,value.");
  if (header.rest().length === 1 && !isColumnName(header.names[header.rest()[0]])) value ??= header.rest()[0];

  const amounts = new Amounts(file);
  const filter = new IdFilter(file);
  const splits = new Splits(file, split, () => new PairCollector(file, filter, amounts, false));
  const amountOf = (cell: Cell | undefined, line: number): number =>
    isEmpty(cell) || isWithheld(cell) ? Number.NaN : amounts.read(cell, line, true) || 0;
  await readBody(file, header, {
    keys: split === undefined ? [source, target] : [source, target, split],
    numbers: value === undefined ? [] : [value],
    take(row): void {
      const { cells, line } = row;
      const pairs = splits.of(row);
      const ends = [pairs.node(cells[source], line), pairs.node(cells[target], line)];
      pairs.add(ends[0], ends[1], amountOf(value === undefined ? undefined : cells[value], line), line);
    },
  });
  amounts.finish("flow");
  const tables = splits.sorted().map(([split, pairs]) => {
    const { ids, source, target, weight } = pairs.drain();
    return { split, table: { ids, source, target, weight } };
  });
  if (tables.length === 0) throw emptyTable(file, "rows");
  return { splits: tables, warnings: file.warnings };
}

import { type Cell, isEmpty } from "../../source/grid.js";
import { idCell } from "../labels/ids.js";
import type { ListPlan } from "../locate/plan.js";
import { columnsFor } from "../table/column-names.js";
import { LEFT_OUT } from "../table/pairs.js";
import { readBody } from "./body.js";
import type { PairCollector, PairJob } from "./pair-collector.js";
import type { Splits } from "./splits.js";
import { UnusedColumns } from "./unused-columns.js";

/** Gathers a table with one pair in each row. Returns what it saw in the columns that have no role. */
export async function gatherList(
  job: PairJob,
  plan: ListPlan,
  splits: Splits<PairCollector>,
): Promise<UnusedColumns | undefined> {
  const { file, purpose } = job;
  const { header, source, target, value, split, where } = plan;
  const status = columnsFor("status", header.names).columns;
  const rest = header.rest().filter((column) => !status.includes(column));
  const addsUp = purpose !== "km";
  const unused = addsUp && rest.length > 0 ? new UnusedColumns(job, plan, rest) : undefined;
  const valueIn = (cells: readonly Cell[]): Cell | undefined => {
    if (typeof value !== "number") return value.always;
    // SDMX leaves a withheld value empty, and says why in a column of its own.
    const isWithheld = status.length > 0 && isEmpty(cells[value]) && status.some((column) => !isEmpty(cells[column]));
    return isWithheld ? ":" : cells[value];
  };
  await readBody(file, header, {
    keys: [source, target, split ?? []].flat(),
    numbers: typeof value === "number" ? [value] : [],
    where,
    take(row): void {
      const { cells, line } = row;
      const pairs = splits.of(row);
      const from = pairs.node(idCell(file, row, source), line);
      const to = pairs.node(idCell(file, row, target), line);
      if (from !== LEFT_OUT && to !== LEFT_OUT && pairs.take(from, to, valueIn(cells), line))
        unused?.note(pairs, cells);
    },
  });
  return unused;
}

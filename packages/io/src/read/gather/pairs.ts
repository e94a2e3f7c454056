import { Amounts } from "../amounts/amounts.js";
import { BadCells } from "../amounts/bad-cells.js";
import { IdFilter } from "../labels/id-filter.js";
import type { Plan, Purpose } from "../locate/plan.js";
import type { Pairs } from "../table/pairs.js";
import { emptyTable, type TableFile } from "../table/table-file.js";
import { PairCollector, type PairJob } from "./pair-collector.js";
import { gatherList } from "./pair-list.js";
import { gatherMatrix } from "./pair-matrix.js";
import { Splits } from "./splits.js";

export interface Gathered {
  /** In natural order, with one table for each. */
  readonly splits: readonly (string | null)[];
  readonly tables: readonly Pairs[];
  /** Refuses or reports the bad cells of what is left of the tables, and refuses tables with nothing in them. */
  judge(tables: readonly Pairs[]): void;
}

/** Reads the rest of the file as `plan` says. */
export async function gatherPairs(file: TableFile, plan: Plan, purpose: Purpose): Promise<Gathered> {
  const [amounts, bad, filter] = [new Amounts(file), new BadCells(file), new IdFilter(file)];
  const job: PairJob = { file, purpose, layout: plan.layout, amounts, bad, filter };
  const collectors = new Splits(file, plan.split, () => new PairCollector(job));
  const unused =
    plan.layout === "list" ? await gatherList(job, plan, collectors) : await gatherMatrix(job, plan, collectors);
  amounts.finish();
  const sorted = collectors.sorted();
  const tables = sorted.map(([, collector]) => {
    const pairs = collector.drain();
    if (unused) unused.compare(collector, pairs);
    return pairs;
  });
  function judge(kept: readonly Pairs[]): void {
    const noun = purpose === "km" ? "distance" : "flow";
    const isEmpty = !kept.some(({ weight }) => weight.some((value) => value >= 0 || purpose === "known"));
    bad.settle(
      noun,
      kept.map(({ flaws }) => flaws.weight),
      isEmpty && plan.layout === "list",
    );
    filter.report();
    if (unused) unused.report();
    if (!isEmpty) return;
    if (!kept.some(({ weight }) => weight.includes(Number.NaN))) throw emptyTable(file, `${noun}s`);
    throw file.fault("empty-table", null, "every flow is withheld. Give a table with at least one number.");
  }
  return { splits: sorted.map(([split]) => split), tables, judge };
}

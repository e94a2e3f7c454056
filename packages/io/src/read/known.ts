import { attemptAsync, type EdgeTable, type Result } from "@regrain/core";
import { flowsOf, type SplitTables } from "./edges.js";
import { gatherPairs } from "./gather/pairs.js";
import { refuseRepeats } from "./labels/repeats.js";
import { locatePairs } from "./locate/locate.js";
import { optionsWithoutFlags, type ReadOptions } from "./table/options.js";
import { type TableFile, withTable } from "./table/table-file.js";

/**
 * Reads scraps of knowledge, row for row: a flow, 0 for no link, or NaN for a link of unknown size. Of the options,
 * only `split` and `directed` apply. Under headers such as `group,id,value`, the first of the two is the source.
 */
export function readKnown(
  path: string,
  { split, directed }: ReadOptions = {},
): Promise<Result<SplitTables<EdgeTable>>> {
  return attemptAsync(() => withTable(path, optionsWithoutFlags({ split, directed }), knownOf));
}

async function knownOf(file: TableFile): Promise<SplitTables<EdgeTable>> {
  const plan = locatePairs(file, "known");
  const { splits, tables, judge } = await gatherPairs(file, plan, "known");
  judge(tables);
  const isTransposed = plan.layout === "matrix" && plan.transposed;
  const results = tables.map((pairs, at) => {
    refuseRepeats(file, pairs);
    return { split: splits[at], table: flowsOf(pairs, isTransposed) };
  });
  return { splits: results, warnings: file.warnings };
}

import { gatherPairs } from "./gather/pairs.js";
import { refuseRepeats } from "./labels/repeats.js";
import { matchSides } from "./labels/sides.js";
import { locatePairs } from "./locate/locate.js";
import type { Axes } from "./pair-job.js";
import { filterPairs, type Line, type Pairs } from "./table/pairs.js";
import type { TableFile } from "./table/table-file.js";

/** The cells of a file without splits, with its margins and totals still on. */
export async function readPairs(file: TableFile, role: "flow"): Promise<{ splits: { pairs: Pairs }[]; axes?: Axes }> {
  const plan = locatePairs(file, role);
  const { tables, judge } = await gatherPairs(file, plan, role);
  judge(tables);
  const [read] = matchSides(file, tables);
  refuseRepeats(file, read);
  const splits = [{ pairs: filterPairs(read, (at) => !Number.isNaN(read.weight[at])) }];
  if (plan.layout === "list" || !read.axes) return { splits };
  const labels = (lines: readonly Line[]): string[] => lines.map(({ node }) => read.ids[node]);
  return {
    splits,
    axes: { rows: labels(read.axes.rows), columns: labels(read.axes.columns), transposed: plan.transposed },
  };
}

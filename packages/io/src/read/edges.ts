import { attemptAsync, type EdgeTable, type Result, type Warning } from "@regrain/core";
import { gatherPairs } from "./gather/pairs.js";
import { findTwins, reportTwins } from "./labels/lookalikes.js";
import { refuseRepeats } from "./labels/repeats.js";
import { checkSides, matchSides } from "./labels/sides.js";
import { saysTotal } from "./labels/total-names.js";
import { locatePairs } from "./locate/locate.js";
import { keepBlock } from "./margins/block.js";
import { reportClashes } from "./margins/descriptions.js";
import { settleMirrored } from "./margins/mirrored.js";
import { settleTotals } from "./margins/totals.js";
import { quote } from "./table/cell-text.js";
import { optionsFor, type ReadOptions } from "./table/options.js";
import { filterPairs, type Pairs } from "./table/pairs.js";
import { counted, type TableFile, withTable } from "./table/table-file.js";

/** A file's tables, one for each value of the split column, in natural order. Without one, `split` is null. */
export interface SplitTables<Table> {
  readonly splits: { readonly split: string | null; readonly table: Table }[];
  readonly warnings: Warning[];
}

/** Reads flows from an edge list or a labelled matrix. The path "-" is standard input. */
export function readEdges(path: string, options: ReadOptions = {}): Promise<Result<SplitTables<EdgeTable>>> {
  return attemptAsync(async () => {
    const { splits, warnings } = await withTable(path, optionsFor("edges", options), (file) => edgesOf(file, "flow"));
    return { splits: splits.map(({ split, table: { suppressed: _, ...table } }) => ({ split, table })), warnings };
  });
}

/** Reads a table between groups. Unlike `readEdges`, it takes a withheld cell as unknown, and lists it in `suppressed`. */
export function readCoarse(path: string, options: ReadOptions = {}): Promise<Result<SplitTables<EdgeTable>>> {
  return attemptAsync(() => withTable(path, optionsFor("edges", options), (file) => edgesOf(file, "coarse")));
}

/** The stages, in order: locate the table, gather its cells, match its labels, and take off its margins. */
export async function edgesOf(file: TableFile, purpose: "flow" | "coarse"): Promise<SplitTables<EdgeTable>> {
  const plan = locatePairs(file, purpose);
  const { splits, tables, judge } = await gatherPairs(file, plan, purpose);
  const scopes = splits.map((split) => (split === null ? "" : `in split ${quote(split)}, `));

  const blocks = matchSides(file, tables).map((pairs, at) => keepBlock(file, pairs, scopes[at]));
  for (const pairs of blocks) refuseRepeats(file, pairs, saysTotal);
  judge(blocks);
  const networks = blocks.map((pairs, at) => settleTotals(file, pairs, scopes[at], at));

  checkSides(file, networks);
  const isTransposed = plan.layout === "matrix" && plan.transposed;
  const results = networks.map((pairs, at) => {
    refuseRepeats(file, pairs);
    reportClashes(file, pairs, scopes[at]);
    reportTwins(file, findTwins(pairs.ids), "node");
    const table = setAsideSuppressed(settleMirrored(file, flowsOf(pairs, isTransposed), scopes[at]));
    if (purpose === "flow") reportDiagonal(file, table, scopes[at]);
    return { split: splits[at], table };
  });
  return { splits: results, warnings: file.warnings };
}

/** The pairs in their true direction, without the negative ones. */
export function flowsOf({ ids, source, target, weight, flaws }: Pairs, isTransposed: boolean): EdgeTable {
  const table = isTransposed ? { ids, source: target, target: source, weight } : { ids, source, target, weight };
  return flaws.weight.length > 0 ? filterPairs(table, (at) => !(weight[at] < 0)) : table;
}

function setAsideSuppressed(table: EdgeTable): EdgeTable {
  const { source, target, weight } = table;
  if (!weight.includes(Number.NaN)) return table;
  const isHole = (_: number, at: number): boolean => Number.isNaN(weight[at]);
  const suppressed = { source: source.filter(isHole), target: target.filter(isHole) };
  return { ...filterPairs(table, (at) => !Number.isNaN(weight[at])), suppressed };
}

/** An x all along the diagonal means "does not apply". Among numbers, it hides one. */
function reportDiagonal(file: TableFile, { source, target, suppressed }: EdgeTable, scope: string): void {
  if (!suppressed || !source.some((node, at) => node === target[at])) return;
  const message = `found ${counted(suppressed.source.length, "suppressed cell")} on the diagonal, beside cells with numbers.`;
  file.warn(
    "suppressed-cells",
    null,
    `${scope}${message} They count as no flow, unless --model balanced gets them in a --coarse table.`,
  );
}

import { filledWidth } from "../../source/grid.js";
import { Amounts } from "../amounts/amounts.js";
import { IdFilter } from "../labels/id-filter.js";
import { headersOf } from "../locate/column-names.js";
import { HEADER_DEPTH, headerCandidates, listColumns, shows } from "../locate/header.js";
import { assumeFrame, findFrame } from "../locate/matrix-frame.js";
import type { TableFile } from "../table/table-file.js";
import { PairCollector, type Pairs } from "./pair-collector.js";
import type { Axes, PairJob, PairSplits } from "./pair-job.js";
import { findListHeader, readPairList } from "./pair-list.js";
import { readPairMatrix } from "./pair-matrix.js";

export interface PairTables {
  readonly splits: readonly { readonly split: string | null; readonly pairs: Pairs }[];
  readonly axes?: Axes;
  readonly captions: PairSplits["captions"];
}

/** Reads flows or distances, as a list or as a matrix. */
export async function readPairs(file: TableFile, role: PairJob["role"], keepsSuppressed = false): Promise<PairTables> {
  const amounts = new Amounts(file);
  const filter = new IdFilter(file);
  const collector = (): PairCollector => new PairCollector(file, filter, amounts, role === "km");
  const { splits, axes, unused, captions } = await readEitherLayout({
    file,
    role,
    keepsSuppressed,
    amounts,
    filter,
    collector,
  });
  amounts.finish(role === "flow" ? "flow" : "distance");
  filter.report();
  const tables = splits.sorted().map(([split, gathered]) => {
    const pairs = gathered.drain();
    unused?.compare(gathered, pairs);
    return { split, pairs };
  });
  unused?.report();
  if (tables.some(({ pairs }) => pairs.weight.some((value) => value >= 0))) return { splits: tables, axes, captions };
  throw emptyTable(file, role === "flow" ? "flows" : "distances");
}

export function emptyTable(file: TableFile, what: string): Error {
  const { excluded, badCells } = file.findings.skipped;
  const { flag } = file.options;
  let message = `the table has a header but no ${what}. Check that the file is complete.`;
  if (badCells > 0) message = `no ${what} are left once the bad cells are dropped. Check the column of values.`;
  if (excluded > 0) message = `no ${what} are left. Check the patterns of ${flag("select")} and ${flag("exclude")}.`;
  return file.fault("empty-table", null, message);
}

function readEitherLayout(job: PairJob): Promise<PairSplits> {
  const { file } = job;
  const { sourceColumn, targetColumn, valueColumn, headerRow, flag } = file.options;
  const named = [sourceColumn, targetColumn, valueColumn].some((name) => name !== undefined);
  const layout = file.options.layout ?? (named || headerRow === 0 ? "list" : undefined);
  const list = layout === "matrix" ? undefined : findListHeader(file);
  const frame = layout === "list" || isPlainList(file, list) ? undefined : findFrame(file);
  // The sections R and S of a matrix would pass for a list's "r" and "s".
  if (frame && (list === undefined || (frame.header <= list && frame.shared > 1))) return readPairMatrix(job, frame);
  if (list !== undefined) return readPairList(job, list);
  const likeliest = likeliestHeader(file);
  // Where just one end has no column, the list's reader can say which.
  const names = headersOf(file.head[likeliest]?.cells ?? []);
  const hasEnd = shows(names, "source", undefined) || shows(names, "target", undefined);
  if (layout === "list" || (layout === undefined && hasEnd)) return readPairList(job, likeliest);
  const assumed = layout === "matrix" ? assumeFrame(file) : undefined;
  if (assumed) return readPairMatrix(job, assumed);
  const { line, cells } = file.head[Math.max(0, likeliest)];
  throw file.fault(
    "no-header",
    line,
    `found neither the columns source and target nor a matrix whose rows and columns share labels. The row holds ` +
      `${listColumns(headersOf(cells))}. Name the columns with ${flag("sourceColumn")}, ${flag("targetColumn")} and ` +
      `${flag("valueColumn")}; give ${flag("headerRow")} 0 if there is no header, or ${flag("layout")} matrix.`,
  );
}

function isPlainList(file: TableFile, at: number | undefined): boolean {
  const names = at === undefined || at < 0 ? [] : headersOf(file.head[at].cells);
  return names.includes("source") && names.includes("target");
}

/** The first row that is as wide as the table. */
export function likeliestHeader(file: TableFile): number {
  const candidates = headerCandidates(file);
  const widths = file.head.slice(0, HEADER_DEPTH).map(({ cells }) => filledWidth(cells));
  const usual = widths.toSorted((a, b) => a - b)[widths.length >> 1];
  return candidates.find((at) => widths[at] >= usual) ?? candidates[0];
}

import { attemptAsync, type EdgeTable, nameSome, type Result, type Warning } from "@regrain/core";
import { filterPairs } from "./gather/pair-collector.js";
import type { Axes } from "./gather/pair-job.js";
import { readPairs } from "./gather/pairs.js";
import { settleMirrored } from "./margins/mirrored.js";
import { settleTotals } from "./margins/totals.js";
import { quote } from "./table/cell-text.js";
import { optionsFor, type ReadOptions } from "./table/options.js";
import { type TableFile, withTable } from "./table/table-file.js";

/** A file's tables, one for each value of the split column, in natural order. Without one, `split` is null. */
export interface SplitTables<Table> {
  readonly splits: { readonly split: string | null; readonly table: Table }[];
  readonly warnings: Warning[];
}

/** Reads flows from an edge list or a labelled matrix. The path "-" is standard input. */
export function readEdges(path: string, options: ReadOptions = {}): Promise<Result<SplitTables<EdgeTable>>> {
  return attemptAsync(() => withTable(path, optionsFor("edges", options), edgesOf));
}

/** Reads a table between groups. Unlike `readEdges`, it takes a withheld cell as unknown, and lists it in `suppressed`. */
export function readCoarse(path: string, options: ReadOptions = {}): Promise<Result<SplitTables<EdgeTable>>> {
  return attemptAsync(() => withTable(path, optionsFor("edges", options), (file) => edgesOf(file, true)));
}

export async function edgesOf(file: TableFile, keepsSuppressed = false): Promise<SplitTables<EdgeTable>> {
  const { splits, axes } = await readPairs(file, "flow", keepsSuppressed);
  const tables = splits.map(({ split, pairs }) => {
    const scope = split === null ? "" : `in split ${quote(split)}, `;
    const { ids, source, target, weight } = settleTotals(file, pairs, axes, scope);
    const signed = axes?.transposed ? { ids, source: target, target: source, weight } : { ids, source, target, weight };
    const table = file.findings.skipped.badCells > 0 ? filterPairs(signed, (at) => !(weight[at] < 0)) : signed;
    return { split, table: setAsideSuppressed(settleMirrored(file, table, scope)) };
  });
  for (const { table } of tables) if (reportLookalikes(file, table.ids)) break;
  if (axes) reportLoneLabels(file, axes, new Set(tables.flatMap(({ table }) => table.ids)));
  return { splits: tables, warnings: file.warnings };
}

function setAsideSuppressed(table: EdgeTable): EdgeTable {
  const { source, target, weight } = table;
  if (!weight.some(Number.isNaN)) return table;
  const isHole = (_: number, at: number): boolean => Number.isNaN(weight[at]);
  const suppressed = { source: source.filter(isHole), target: target.filter(isHole) };
  return { ...filterPairs(table, (at) => !Number.isNaN(weight[at])), suppressed };
}

/** A word processor curls apostrophes and lengthens dashes, which makes two nodes of one. */
function reportLookalikes(file: TableFile, ids: readonly string[]): boolean {
  const plain = (id: string): string => id.replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/[‐-—]/g, "-");
  const typeset = new Map(ids.filter((id) => /[‘’“”‐-—]/.test(id)).map((id) => [plain(id), id]));
  const twin = typeset.size > 0 ? ids.find((id) => typeset.has(id)) : undefined;
  if (twin === undefined) return false;
  const message = `${quote(twin)} and ${quote(typeset.get(twin) ?? "")} differ only in the shape of a quote or dash`;
  file.warn("similar-ids", null, `${message}, and were read as two nodes. Spell them alike if they are one.`);
  return true;
}

/** Final demand and value added stand on one side of an input-output table only, and are easily overlooked. */
function reportLoneLabels(file: TableFile, { rows, columns }: Axes, nodes: ReadonlySet<string>): void {
  const only = (side: string, labels: readonly string[], others: ReadonlySet<string>): string[] => {
    const lone = labels.filter((label) => nodes.has(label) && !others.has(label));
    return lone.length > 0 ? [`only as a ${side}: ${nameSome(lone)}`] : [];
  };
  const parts = [...only("row", rows, new Set(columns)), ...only("column", columns, new Set(rows))];
  if (parts.length === 0 || file.options.layout === "matrix") return;
  const cure = `They were read as nodes; leave out any that are not with ${file.options.flag("exclude")}.`;
  file.warn("one-sided-labels", null, `some labels stand ${parts.join("; and ")}. ${cure}`);
}

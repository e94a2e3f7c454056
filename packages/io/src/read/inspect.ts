import { attemptAsync, type EdgeTable, type NodeTable, type Result, type Warning } from "@regrain/core";
import { exactSum } from "@regrain/numerics";
import { displayName } from "../source/bytes.js";
import type { GridFacts } from "../source/grid.js";
import { distancesOf } from "./distances.js";
import { edgesOf } from "./edges.js";
import { headerCandidates } from "./locate/header.js";
import { findListHeader } from "./locate/list.js";
import { findFrame } from "./locate/matrix-frame.js";
import { COORDINATES, STRENGTHS } from "./locate/node-columns.js";
import { nodesOf } from "./nodes.js";
import { columnsFor, headersOf } from "./table/column-names.js";
import type { Findings } from "./table/findings.js";
import { optionsFor, type ReadOptions, type TableKind } from "./table/options.js";
import { eachWithFirst } from "./table/pairs.js";
import { type TableFile, withTable } from "./table/table-file.js";

/** One network's worth of a file. A count that does not apply to the kind of table is null. */
export interface TableSummary {
  readonly split: string | null;
  readonly nodes: number;
  /** Pairs of two nodes with a flow or a distance, each counted once. */
  readonly links: number | null;
  readonly selfLoops: number | null;
  readonly groups: number | null;
  /** The sum of the flows, loops included, or of the (outgoing) strengths. */
  readonly total: number | null;
  /** The cells on the diagonal that are withheld, if any. */
  readonly suppressed?: number;
}

export interface Inspection extends GridFacts, Readonly<Findings> {
  readonly file: string;
  readonly kind: TableKind;
  readonly tables: readonly TableSummary[];
  readonly warnings: readonly Warning[];
}

/**
 * Reads a file as a run would, and tells how it was understood. Its header tells the kind of table, unless an option
 * for nodes or distances does. Plain keys such as `sheet` hold for any kind.
 */
export function inspectFile(path: string, options: ReadOptions = {}): Promise<Result<Inspection>> {
  return attemptAsync(() => {
    const stated = kindOfOptions(options);
    return withTable(path, optionsFor(stated ?? "edges", options, true), async (file) => {
      const kind = stated ?? kindOfHeader(file);
      file.options = optionsFor(kind, options, true);
      const tables = await summarise(file, kind);
      return { file: displayName(path), kind, ...file.grid.facts(), ...file.findings, tables, warnings: file.warnings };
    });
  });
}

function kindOfOptions(options: ReadOptions): TableKind | undefined {
  const keys = Object.entries(options).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  if (keys.some((key) => key.startsWith("distances"))) return "distances";
  return keys.some((key) => /^(?:nodes|(?!source|target|value)\w+Column)/.test(key)) ? "nodes" : undefined;
}

function kindOfHeader(file: TableFile): TableKind {
  const list = findListHeader(file);
  if (list !== undefined) {
    const names = list < 0 ? [] : headersOf(file.head[list].cells);
    const isDistance = columnsFor("km", names).tier < 3 && columnsFor("flow", names).columns.length === 0;
    return isDistance && file.options.valueColumn === undefined ? "distances" : "edges";
  }
  const { layout, sourceColumn, targetColumn, valueColumn, countRows, joinLabels } = file.options;
  if (
    (layout ?? sourceColumn ?? targetColumn ?? valueColumn ?? countRows ?? joinLabels) !== undefined ||
    findFrame(file)
  )
    return "edges";
  const describesNodes = (at: number): boolean =>
    (["id", "group", ...STRENGTHS, ...COORDINATES] as const).some(
      (role) => columnsFor(role, headersOf(file.head[at].cells)).tier < 2,
    );
  return headerCandidates(file).some(describesNodes) ? "nodes" : "edges";
}

async function summarise(file: TableFile, kind: TableKind): Promise<TableSummary[]> {
  if (kind === "nodes")
    return (await nodesOf(file)).splits.map(({ split, table }) => ({ split, ...countNodes(table) }));
  if (kind === "edges") {
    const { splits } = await edgesOf(file, "flow");
    return splits.map(({ split, table }) => ({ split, ...countPairs(table, file.options.directed === true) }));
  }
  const { ids, source, target, km } = (await distancesOf(file)).table;
  const counts = countPairs({ ids, source, target, weight: km.map(() => 1) }, false);
  return [{ split: null, ...counts, selfLoops: null, total: null }];
}

function countNodes({ ids, columns, strength, strengthOut }: NodeTable): Omit<TableSummary, "split"> {
  const groups = columns.group ? new Set(columns.group.filter((group) => group !== "")).size : null;
  const values = strength ?? strengthOut;
  return { nodes: ids.length, links: null, selfLoops: null, groups, total: values ? exactSum(values) : null };
}

function countPairs(table: EdgeTable, directed: boolean): Omit<TableSummary, "split"> {
  const { ids, source, target, weight } = table;
  const counted = new Uint8Array(weight.length);
  const active = new Uint8Array(ids.length);
  let [links, selfLoops] = [0, 0];
  eachWithFirst(table, (row, first) => {
    const direction = directed && source[row] !== source[first] ? 2 : 1;
    if (weight[row] === 0 || counted[first] & direction) return;
    counted[first] |= direction;
    active[source[row]] = active[target[row]] = 1;
    if (source[row] === target[row]) selfLoops++;
    else links++;
  });
  const nodes = active.reduce((sum, one) => sum + one, 0);
  const suppressed = table.suppressed && { suppressed: table.suppressed.source.length };
  return { nodes, links, selfLoops, groups: null, total: exactSum(weight), ...suppressed };
}

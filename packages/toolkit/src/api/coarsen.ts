import {
  type Conventions,
  codecs,
  type Edge,
  type NodeRow,
  type ReconstructionOptions,
  type Warning,
} from "@regrain/core";
import { choice, specOf } from "@regrain/core/internal";
import type { Column, TableFormat } from "@regrain/io";
import { flowColumns, nodeColumns } from "../coarsen/columns.js";
import { coarsenJob } from "../coarsen/job.js";
import type { DistanceSource, EdgeSource, NodeSource } from "../sources.js";
import {
  checkCall,
  FILE_OPTIONS,
  type FileOptions,
  PLUGIN_OPTIONS,
  type PluginOptions,
  source,
  tableFormat,
} from "./options.js";
import { perform, registryWith } from "./perform.js";

export interface CoarsenOptions extends Conventions, PluginOptions, FileOptions {
  readonly edges: EdgeSource;
  /** Attributes, which are carried over. */
  readonly nodes?: NodeSource;
  readonly distances?: DistanceSource;
  /** How to group the nodes, such as "column:sector". */
  readonly aggregation: NonNullable<ReconstructionOptions["aggregation"]>;
  readonly format?: TableFormat;
}

/** `nodes` and `coarse` are as `reconstruct` takes them. */
interface CoarseView {
  readonly nodes: NodeRow[];
  readonly coarse: Edge[];
  readonly warnings: readonly Warning[];
}

const OPTIONAL = {
  nodes: source,
  distances: source,
  directed: codecs.boolean,
  selfLoops: codecs.boolean,
  ...PLUGIN_OPTIONS,
  ...FILE_OPTIONS,
  format: tableFormat,
};

/** Hides a known network behind its nodes' totals and a table of flows between groups. */
export async function coarsen(options: CoarsenOptions): Promise<CoarseView> {
  checkCall("coarsen()", options, { edges: source, aggregation: choice }, OPTIONAL);
  const registry = registryWith(options, { aggregator: [options.aggregation] });
  const job = coarsenJob({ ...options, aggregation: specOf(options.aggregation) });
  const { runs, summary } = await perform("coarsen", job, registry, options);
  const [{ nodes, coarse }] = runs;
  return { nodes: rowsOf(nodeColumns(nodes)), coarse: rowsOf(flowColumns(coarse)), warnings: summary.warnings };
}

function rowsOf<Row>(columns: Readonly<Record<string, Column>>): Row[] {
  const entries = Object.entries(columns);
  const orNull = (cell: Column[number]): Column[number] => (Number.isNaN(cell) ? null : cell);
  return Array.from(
    { length: entries[0][1].length },
    (_, row) => Object.fromEntries(entries.map(([name, cells]) => [name, orNull(cells[row])])) as Row,
  );
}

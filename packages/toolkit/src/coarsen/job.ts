import { type Coarsened, type Conventions, coarsen, unwrap, type Warning } from "@regrain/core";
import { tableOf } from "@regrain/core/internal";
import type { TableFormat } from "@regrain/io";
import { Inputs, type Reading } from "../inputs.js";
import type { Job, Workspace } from "../job.js";
import type { DistanceSource, EdgeSource, NodeSource } from "../sources.js";
import { flowColumns, nodeColumns, stacked } from "./columns.js";

export interface CoarsenRequest extends Reading, Conventions {
  readonly edges: EdgeSource;
  readonly nodes?: NodeSource;
  readonly distances?: DistanceSource;
  readonly aggregation: string;
  readonly format?: TableFormat;
}

interface Counts {
  readonly split: string | null;
  readonly nodes: number;
  readonly links: number;
  readonly coarseNodes: number;
  readonly coarseLinks: number;
}

interface Hidden {
  readonly summary: { readonly results: readonly Counts[]; readonly warnings: readonly Warning[] };
  readonly runs: readonly Coarsened[];
}

export function coarsenJob(request: CoarsenRequest): Job<Hidden> {
  return {
    sources: () => [request.edges, request.nodes, request.distances],
    run: (workspace) => coarsenAll(request, workspace),
  };
}

async function coarsenAll(request: CoarsenRequest, { registry, progress, output }: Workspace): Promise<Hidden> {
  const { aggregation, directed, selfLoops, format = "csv" } = request;
  const inputs = new Inputs(request, progress);
  const networks = await inputs.edges(request.edges);
  const attributes = request.nodes === undefined ? undefined : await inputs.nodes(request.nodes);
  const distances = await inputs.distances(request.distances);
  progress.step("Coarsening");
  const runs = networks.splits.map(({ split, table: edges }) => {
    const nodes = attributes && tableOf(attributes, split);
    return { split, ...unwrap(coarsen({ registry, edges, nodes, distances, aggregation, directed, selfLoops })) };
  });
  if (output) {
    progress.step("Writing the tables");
    const nodeTables = runs.map(({ split, nodes }) => ({ split, columns: nodeColumns(nodes) }));
    const flowTables = runs.map(({ split, coarse }) => ({ split, columns: flowColumns(coarse) }));
    await output.writeTable("nodes", stacked(nodeTables, request.split), format);
    await output.writeTable("table", stacked(flowTables, request.split), format);
  }
  const results = runs.map(({ split, nodes, coarse, links }) => ({
    split,
    nodes: nodes.ids.length,
    links,
    coarseNodes: coarse.ids.length,
    coarseLinks: coarse.weight.length,
  }));
  return { summary: { results, warnings: [...runs.flatMap(({ warnings }) => warnings), ...inputs.warnings] }, runs };
}

import { coarsen, formatNumber, unwrap } from "@regrain/core";
import type { Output } from "@regrain/io";
import { flowColumns, nodeColumns, stacked } from "../coarsen/columns.js";
import type { NetworkFlags, OutputFlags, WorkFlags } from "../flags.js";
import { Inputs, tableOf } from "../inputs.js";
import { pluginSources } from "../load-plugins.js";
import { readOptionsOf } from "../read-flags.js";
import { inWorkspace } from "../workspace.js";

interface CoarsenFlags extends NetworkFlags, OutputFlags, WorkFlags {
  readonly edges: string;
  readonly nodes?: string;
  readonly distances?: string;
  readonly aggregate: string;
}

export async function coarsenCommand(flags: CoarsenFlags): Promise<void> {
  const { aggregate: aggregation, directed, selfLoops, split: splitName } = flags;
  const format = flags.format === "parquet" ? "parquet" : "csv";
  const paths = [flags.edges, flags.nodes, flags.distances].filter((path) => path !== undefined);
  await inWorkspace({ flags, plugins: pluginSources(flags.plugin), inputs: paths }, async (workspace) => {
    const [{ registry, progress }, output] = [workspace, workspace.output as Output];
    const inputs = new Inputs({ ...readOptionsOf(flags), split: splitName, directed }, progress);
    const networks = await inputs.edges("edges", flags.edges);
    const attributes = flags.nodes === undefined ? undefined : await inputs.nodes(flags.nodes);
    const distances = await inputs.distances(flags.distances);
    progress.step("Coarsening");
    const runs = networks.map(({ split, table: edges }) => {
      const nodes = attributes && tableOf(attributes, split, flags.nodes as string);
      return { split, ...unwrap(coarsen({ registry, edges, nodes, distances, aggregation, directed, selfLoops })) };
    });

    progress.step("Writing the tables");
    const nodeTables = runs.map(({ split, nodes }) => ({ split, columns: nodeColumns(nodes) }));
    const flowTables = runs.map(({ split, coarse }) => ({ split, columns: flowColumns(coarse) }));
    await output.writeTable("nodes", stacked(nodeTables, splitName), format);
    await output.writeTable("table", stacked(flowTables, splitName), format);
    const results = runs.map(({ split, nodes, coarse, links }) => ({
      split,
      nodes: nodes.ids.length,
      links,
      coarseNodes: coarse.ids.length,
      coarseLinks: coarse.weight.length,
    }));
    const sum = (key: "nodes" | "links" | "coarseLinks"): string =>
      formatNumber(results.reduce((total, result) => total + result[key], 0));
    const same = [directed && "--directed", selfLoops && "--self-loops", splitName && `--split ${splitName}`].filter(
      Boolean,
    );
    const next = `regrain reconstruct --nodes nodes.${format} --coarse table.${format} --model balanced ${same.join(" ")}`;
    return {
      summary: { results, warnings: [...runs.flatMap(({ warnings }) => warnings), ...inputs.warnings] },
      sentences: [
        `Hid ${sum("links")} links behind the totals of ${sum("nodes")} nodes and ${sum("coarseLinks")} flows between groups.`,
        `To recover them, run this in the output folder: ${next.trim()}`,
      ],
      tables: [],
      hasReport: false,
    };
  });
}

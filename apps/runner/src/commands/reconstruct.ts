import {
  type EdgeTable,
  modelInputs,
  type NodeTable,
  type Reconstruction,
  RegrainError,
  reconstruct,
  type Trust,
  unwrap,
  type Warning,
} from "@regrain/core";
import { safeName } from "@regrain/io";
import { describeReconstruction, describeTotals, reconstructionTables } from "@regrain/report/tables";
import { isLeft } from "fp-ts/lib/Either.js";
import type { NetworkFlags, OutputFlags, WorkFlags } from "../flags.js";
import { findTable, Inputs, type Split, tableOf } from "../inputs.js";
import { pluginSources } from "../load-plugins.js";
import { readOptionsOf } from "../read-flags.js";
import { writeReconstruction } from "../reconstruct/files.js";
import { checkPartnersAffordable } from "../reconstruct/partners.js";
import { inWorkspace, type Workspace } from "../workspace.js";
import { writeReport } from "../write-report.js";
import { writeSamples } from "../write-samples.js";

interface ReconstructFlags extends NetworkFlags, OutputFlags, WorkFlags {
  readonly nodes: string;
  readonly coarse?: string;
  readonly coarseLinks?: number;
  readonly links?: number;
  readonly meanDegree?: number;
  readonly known?: string;
  readonly purchases?: string;
  readonly sales?: string;
  readonly trust?: Trust;
  readonly excludeGroup?: readonly string[];
  readonly aggregate?: string;
  readonly distances?: string;
  readonly model?: string;
  readonly samples?: number;
  readonly top?: number;
  readonly topPartners?: number;
}

interface Fitted {
  readonly run: Reconstruction;
  readonly table: NodeTable;
}

export async function reconstructCommand(flags: ReconstructFlags, command: string): Promise<void> {
  const { samples = 0, format = "csv", top, topPartners } = flags;
  if (samples > 0 && flags.out === undefined) {
    throw new RegrainError("bad-call", "Samples are written to files, so --samples needs --out DIR.");
  }
  if (topPartners && flags.out === undefined) {
    throw new RegrainError("bad-call", "Partners are written to a file, so --top-partners needs --out DIR.");
  }
  const paths = [flags.nodes, flags.coarse, flags.distances, flags.known, flags.purchases, flags.sales].filter(
    (path) => path !== undefined,
  );
  await inWorkspace({ flags, plugins: pluginSources(flags.plugin), inputs: paths }, async (workspace) => {
    const { output, progress } = workspace;
    const inputs = new Inputs({ ...readOptionsOf(flags), split: flags.split, directed: flags.directed }, progress);
    const fitted = await fitSplits(flags, inputs, workspace);
    const runs = fitted.map(({ run }) => run);
    const warnings = [...runs.flatMap(labelledWarnings), ...inputs.warnings];
    const results = runs.map(({ result }) => result);

    if (topPartners) runs.forEach(checkPartnersAffordable);
    if (output) {
      for (const { run, table } of fitted) {
        const { split, expectedLinks } = run.result;
        const prefix = split === null ? "" : `splits/${safeName(split)}/`;
        await writeSamples(workspace, {
          model: run.model,
          expectedLinks,
          count: samples,
          format,
          output,
          folder: `${prefix}samples`,
        });
        await writeReconstruction(run, table, { output, progress, prefix, format, top, topPartners });
      }
      await writeReport(workspace, { command, inputs, warnings }, (library, provenance) =>
        library.reconstructionReport({ runs, provenance }),
      );
    }
    return {
      summary: { results, warnings },
      sentences: [...describeReconstruction(results), ...describeTotals(runs)],
      tables: reconstructionTables(results),
      hasReport: true,
    };
  });
}

async function fitSplits(
  flags: ReconstructFlags,
  inputs: Inputs,
  { registry, progress }: Workspace,
): Promise<Fitted[]> {
  const { model = "wmsm", aggregate: aggregation, excludeGroup: excludeGroups } = flags;
  const { coarseLinks, links, meanDegree, trust, directed, selfLoops } = flags;
  const { takes, numberColumns } = unwrap(modelInputs(registry, model));
  const nodes = await inputs.nodes(flags.nodes, numberColumns);
  const coarse =
    flags.coarse === undefined ? undefined : await inputs.coarse(flags.coarse, takes.includes("unknownCells"));
  const scraps: [string, readonly Split<EdgeTable>[]][] = [];
  for (const role of ["known", "purchases", "sales"] as const) {
    if (flags[role] !== undefined) scraps.push([role, await inputs.scraps(role, flags[role])]);
  }
  const distances = await inputs.distances(flags.distances);
  const splits = new Set([...nodes, ...(coarse ?? [])].flatMap(({ split }) => split ?? []));
  if (flags.split !== undefined && splits.size === 0) {
    throw new RegrainError("missing-split", `${flags.nodes} has no column "${flags.split}" to split by.`);
  }
  progress.step("Fitting");
  return (splits.size > 0 ? [...splits] : [null]).map((split) => {
    const table = tableOf(nodes, split, flags.nodes);
    const flows = coarse && tableOf(coarse, split, flags.coarse as string);
    const run = reconstruct({
      registry,
      model,
      nodes: table,
      coarse: flows,
      coarseLinks,
      links,
      meanDegree,
      // Scraps need not cover every split.
      ...Object.fromEntries(scraps.map(([role, tables]) => [role, findTable(tables, split)])),
      trust,
      excludeGroups,
      aggregation,
      distances,
      directed,
      selfLoops,
      split,
    });
    if (isLeft(run)) throw new RegrainError(run.left.code, label(split) + run.left.message);
    return { run: run.right, table };
  });
}

function labelledWarnings({ result, warnings }: Reconstruction): Warning[] {
  return warnings.map(({ code, message }) => ({ code, message: label(result.split) + message }));
}

function label(split: string | null): string {
  return split === null ? "" : `[split ${split}] `;
}

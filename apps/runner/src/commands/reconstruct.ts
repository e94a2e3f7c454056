import { type Reconstruction, type ReconstructResult, RegrainError, type Warning } from "@regrain/core";
import { type Output, safeName } from "@regrain/io";
import { describeReconstruction, describeTotals, reconstructionTables } from "@regrain/report/tables";
import type { OutputFlags, WorkFlags } from "../flags.js";
import { Inputs } from "../inputs.js";
import { pluginSources } from "../load-plugins.js";
import { checkLinkTableFits } from "../memory.js";
import { toJson } from "../print/outcome.js";
import { readOptionsOf } from "../read-flags.js";
import { writeReconstruction } from "../reconstruct/files.js";
import { type FitFlags, type Fitted, fitAll, labelledWarnings } from "../reconstruct/fit.js";
import { checkPartnersAffordable } from "../reconstruct/partners.js";
import { inWorkspace, type Workspace } from "../workspace.js";
import { writeReport } from "../write-report.js";
import { writeSamples } from "../write-samples.js";

interface ReconstructFlags extends FitFlags, OutputFlags, WorkFlags {
  readonly model?: readonly string[];
  readonly samples?: number;
  readonly top?: number;
  readonly topPartners?: number;
}

export async function reconstructCommand(flags: ReconstructFlags, command: string): Promise<void> {
  checkOut(flags);
  const models = [...new Set(flags.model ?? ["wmsm"])];
  const paths = [flags.nodes, flags.coarse, flags.distances, flags.known, flags.purchases, flags.sales].filter(
    (path) => path !== undefined,
  );
  await inWorkspace({ flags, plugins: pluginSources(flags.plugin), inputs: paths }, async (workspace) => {
    const { output, progress } = workspace;
    const inputs = new Inputs({ ...readOptionsOf(flags), split: flags.split, directed: flags.directed }, progress);
    const fitted = await fitAll(models, flags, inputs, workspace);
    const all = fitted.map(({ run }) => run);
    if (flags.topPartners) all.forEach(checkPartnersAffordable);
    for (const { model, result } of output ? all : [])
      checkLinkTableFits(workspace.registry, model, flags.top ?? Math.round(result.expectedLinks));
    const report = (runs: readonly Reconstruction[], prefix: string): Promise<void> =>
      writeReport(
        workspace,
        { command, inputs, warnings: summaryOf(runs, inputs).warnings, prefix },
        (library, provenance) => library.reconstructionReport({ runs, provenance }),
      );

    const folders = models.map((model) => (models.length > 1 ? `models/${safeName(model)}/` : ""));
    if (output) {
      for (const [place, folder] of folders.entries()) {
        const own = fitted.filter(({ run }) => run.result.model === models[place]);
        const runs = own.map(({ run }) => run);
        for (const split of own) await writeSplit(split, folder, flags, { ...workspace, output });
        await report(runs, folder);
        if (folder) output.writeText(`${folder}summary.json`, toJson(summaryOf(runs, inputs)));
      }
      if (models.length > 1) await report(all, "");
    }
    progress.step("Summing up");
    const summary = summaryOf(all, inputs);
    const where = output && models.length > 1 ? [`Each model's files and report are in ${folders.join(", ")}.`] : [];
    return {
      summary,
      sentences: [...describeReconstruction(summary.results), ...describeTotals(all), ...where],
      tables: reconstructionTables(summary.results),
      hasReport: true,
    };
  });
}

function checkOut({ out, samples, topPartners }: ReconstructFlags): void {
  if (out !== undefined) return;
  if (samples) throw new RegrainError("bad-call", "Samples are written to files, so --samples needs --out DIR.");
  if (topPartners)
    throw new RegrainError("bad-call", "Partners are written to a file, so --top-partners needs --out DIR.");
}

function summaryOf(
  runs: readonly Reconstruction[],
  inputs: Inputs,
): { results: ReconstructResult[]; warnings: Warning[] } {
  return { results: runs.map(({ result }) => result), warnings: [...labelledWarnings(runs), ...inputs.warnings] };
}

async function writeSplit(
  { run, table }: Fitted,
  folder: string,
  { samples: count = 0, format = "csv", top, topPartners }: ReconstructFlags,
  workspace: Workspace & { readonly output: Output },
): Promise<void> {
  const { output, progress } = workspace;
  const { split, expectedLinks } = run.result;
  const prefix = split === null ? folder : `${folder}splits/${safeName(split)}/`;
  await writeSamples(workspace, { model: run.model, expectedLinks, count, format, output, folder: `${prefix}samples` });
  await writeReconstruction(run, table, { output, progress, prefix, format, top, topPartners });
}

import { type Reconstruction, type ReconstructResult, RegrainError, type Warning } from "@regrain/core";
import { type Output, safeName } from "@regrain/io";
import { type Format, linkFormatOf } from "../formats.js";
import { Inputs } from "../inputs.js";
import { type Job, toJson, type Workspace } from "../job.js";
import { checkLinkTableFits } from "../memory.js";
import { writeReport } from "../write-report.js";
import { writeSamples } from "../write-samples.js";
import { writeReconstruction } from "./files.js";
import { type FitRequest, type Fitted, fitAll, labelledWarnings } from "./fit.js";
import { checkPartnersAffordable } from "./partners.js";

export interface ReconstructRequest extends FitRequest {
  readonly out?: string;
  readonly format?: Format;
  readonly samples?: number;
  readonly top?: number;
  readonly topPartners?: number;
}

interface Summary {
  readonly results: readonly ReconstructResult[];
  readonly warnings: readonly Warning[];
}

interface Reconstructed {
  readonly summary: Summary;
  readonly runs: readonly Fitted["run"][];
  /** The warnings about the data, as it was read. */
  readonly ofInputs: readonly Warning[];
  /** Each model's folder with its slash; empty for a lone model. */
  readonly folders: readonly string[];
}

export function reconstructJob(request: ReconstructRequest): Job<Reconstructed> {
  checkOut(request);
  const { nodes, coarse, distances, known, purchases, sales } = request;
  return {
    sources: () => [nodes, coarse, distances, known, purchases, sales],
    run: (workspace) => reconstructAll({ ...request, models: [...new Set(request.models)] }, workspace),
  };
}

function checkOut({ out, samples, topPartners }: ReconstructRequest): void {
  if (out !== undefined) return;
  if (samples) throw new RegrainError("bad-call", "Samples are written to files, so --samples needs --out DIR.");
  if (topPartners)
    throw new RegrainError("bad-call", "Partners are written to a file, so --top-partners needs --out DIR.");
}

async function reconstructAll(request: ReconstructRequest, workspace: Workspace): Promise<Reconstructed> {
  const { models } = request;
  const { output, progress } = workspace;
  const inputs = new Inputs(request, progress);
  const fitted = await fitAll(request, inputs, workspace);
  const all = fitted.map(({ run }) => run);
  if (request.topPartners) all.forEach(checkPartnersAffordable);
  for (const { model, result } of output ? all : [])
    checkLinkTableFits(workspace.registry, model, request.top ?? Math.round(result.expectedLinks));
  const report = (runs: readonly Reconstruction[], prefix: string): Promise<void> =>
    writeReport(workspace, { inputs, warnings: summaryOf(runs, inputs).warnings, prefix }, (library, provenance) =>
      library.reconstructionReport({ runs, provenance }),
    );

  const folders = models.map((model) => (models.length > 1 ? `models/${safeName(model)}/` : ""));
  if (output) {
    for (const [place, folder] of folders.entries()) {
      const own = fitted.filter(({ run }) => run.result.model === models[place]);
      const runs = own.map(({ run }) => run);
      for (const split of own) await writeSplit(split, folder, request, { ...workspace, output });
      await report(runs, folder);
      if (folder) output.writeText(`${folder}summary.json`, toJson(summaryOf(runs, inputs)));
    }
    if (models.length > 1) await report(all, "");
  }
  return { summary: summaryOf(all, inputs), runs: all, ofInputs: inputs.warnings, folders };
}

function summaryOf(runs: readonly Reconstruction[], inputs: Inputs): Summary {
  return { results: runs.map(({ result }) => result), warnings: [...labelledWarnings(runs), ...inputs.warnings] };
}

/** Empty, or a folder with its slash. */
export function splitFolder(split: string | null): string {
  return split === null ? "" : `splits/${safeName(split)}/`;
}

async function writeSplit(
  { run, table }: Fitted,
  folder: string,
  { samples: count = 0, format, top, topPartners }: ReconstructRequest,
  workspace: Workspace & { readonly output: Output },
): Promise<void> {
  const { output, progress } = workspace;
  const { split, expectedLinks } = run.result;
  const prefix = folder + splitFolder(split);
  await writeSamples(workspace, { model: run.model, expectedLinks, count, format, output, folder: `${prefix}samples` });
  await writeReconstruction(run, table, { output, progress, prefix, format: linkFormatOf(format), top, topPartners });
}

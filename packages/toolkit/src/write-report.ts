import type { Warning } from "@regrain/core";
import type { Provenance, Report } from "@regrain/report";
import type { Inputs } from "./inputs.js";
import type { Workspace } from "./job.js";

type ReportLibrary = typeof import("@regrain/report");

interface ReportRequest {
  readonly inputs: Inputs;
  readonly warnings: readonly Warning[];
  /** A folder with its slash. */
  readonly prefix?: string;
}

/** Loads the plotting library only now, since most of the start-up time would otherwise be its. */
export async function writeReport(
  { registry, seed, origin, output, progress }: Workspace,
  { inputs, warnings, prefix = "" }: ReportRequest,
  draw: (library: ReportLibrary, provenance: Provenance) => Report,
): Promise<void> {
  progress.step("Drawing the report");
  const packages = [...origin.packages, ...registry.plugins];
  const versions = Object.fromEntries(packages.map(({ name, version }) => [name, version]));
  const provenance = { command: origin.call, versions, seed, inputs: inputs.files, warnings: [...warnings] };
  const { html, figures } = draw(await import("@regrain/report"), provenance);
  output?.writeText(`${prefix}report.html`, html);
  for (const { name, svg } of figures) output?.writeText(`${prefix}figures/${name}.svg`, svg);
}

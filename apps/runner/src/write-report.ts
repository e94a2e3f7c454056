import type { Warning } from "@regrain/core";
import type { Provenance, Report } from "@regrain/report";
import type { Inputs } from "./inputs.js";
import { CLI_PACKAGE } from "./version.js";
import type { Workspace } from "./workspace.js";

export type ReportLibrary = typeof import("@regrain/report");

/** Loads the plotting library only now, since most of the start-up time would otherwise be its. */
export async function writeReport(
  { registry, seed, output, progress }: Workspace,
  run: {
    command: string;
    inputs: Inputs;
    warnings: readonly Warning[] /** A folder with its slash. */;
    prefix?: string;
  },
  draw: (library: ReportLibrary, provenance: Provenance) => Report,
): Promise<void> {
  progress.step("Drawing the report");
  const versions = Object.fromEntries([CLI_PACKAGE, ...registry.plugins].map(({ name, version }) => [name, version]));
  const provenance = { command: run.command, versions, seed, inputs: run.inputs.files, warnings: [...run.warnings] };
  const { html, figures } = draw(await import("@regrain/report"), provenance);
  const { prefix = "" } = run;
  output?.writeText(`${prefix}report.html`, html);
  for (const { name, svg } of figures) output?.writeText(`${prefix}figures/${name}.svg`, svg);
}

import { DEFAULT_SEED } from "@regrain/core";
import { type Job, runJob, type Summarised } from "@regrain/toolkit/internal";
import { createExecutor } from "./executor.js";
import type { OutputFlags, WorkFlags } from "./flags.js";
import { loadRegistry, type PluginSource, pluginSources } from "./load-plugins.js";
import { type Account, printOutcome } from "./print/outcome.js";
import { ProgressLine } from "./print/progress.js";
import { onStop, passPointOfNoReturn, tell } from "./supervisor/link.js";
import { CLI_PACKAGE } from "./version.js";

export interface Setup {
  readonly flags: WorkFlags & OutputFlags;
  /** By default those of the flags. */
  readonly plugins?: readonly PluginSource[];
  /** The command line, for a job that has a report. */
  readonly command?: string;
}

/** Gives a job its plugins, workers and output folder, and prints what `describe` makes of its outcome. */
export async function perform<Outcome extends Summarised>(
  job: Job<Outcome>,
  { flags, plugins = pluginSources(flags.plugin), command }: Setup,
  describe: (outcome: Outcome) => Account,
): Promise<void> {
  const registry = await loadRegistry(plugins);
  const progress = new ProgressLine();
  progress.step("Preparing");
  const executor = await createExecutor(flags, registry, plugins);
  if (executor.remote) {
    onStop(({ status }) => {
      executor.close({ resumable: true }).finally(() => process.exit(status));
    });
  }
  // The account is part of the job, so that a failure in it leaves no files.
  const described: Job<Summarised & Account> = {
    sources: job.sources,
    async run(workspace): Promise<Summarised & Account> {
      const outcome = await job.run(workspace);
      progress.step("Summing up");
      return { summary: outcome.summary, ...describe(outcome) };
    },
  };
  const origin = { call: command ?? "", packages: [CLI_PACKAGE] };
  const outcome = await runJob(
    described,
    { registry, executor, progress, origin, seed: flags.seed ?? DEFAULT_SEED },
    {
      out: flags.out,
      onStaging: (folder) => tell({ kind: "scratch", folder }),
      onPublish: passPointOfNoReturn,
      onFailure(): Promise<void> {
        progress.clear();
        return executor.close({ resumable: true });
      },
    },
  );
  progress.clear();
  printOutcome({ ...outcome, hasReport: command !== undefined }, flags);
  await executor.close();
}

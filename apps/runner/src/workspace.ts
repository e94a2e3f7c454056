import { DEFAULT_SEED, type Registry, unwrap } from "@regrain/core";
import { type Output, openOutput } from "@regrain/io";
import { type ClosableExecutor, createExecutor } from "./executor.js";
import type { OutputFlags, WorkFlags } from "./flags.js";
import { loadRegistry, type PluginSource } from "./load-plugins.js";
import { type Outcome, printOutcome, toJson } from "./print/outcome.js";
import { ProgressLine } from "./print/progress.js";
import { onStop, passPointOfNoReturn, tell } from "./supervisor/link.js";

/** What a command works with. */
export interface Workspace {
  readonly registry: Registry;
  readonly executor: ClosableExecutor;
  readonly progress: ProgressLine;
  readonly seed: number;
  /** Absent without --out. */
  readonly output?: Output;
}

export interface Setup {
  readonly flags: WorkFlags & OutputFlags;
  readonly plugins: readonly PluginSource[];
  /** The files that the command reads, which its output must not replace. */
  readonly inputs: readonly string[] | ((registry: Registry) => readonly string[]);
}

/** Runs a command so that its files appear together or not at all, and then prints its outcome. */
export async function inWorkspace(
  { flags, plugins, inputs }: Setup,
  work: (workspace: Workspace) => Promise<Outcome>,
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
  let output: Output | undefined;
  try {
    const keep = typeof inputs === "function" ? inputs(registry) : inputs;
    const onStaging = (folder: string): void => tell({ kind: "scratch", folder });
    if (flags.out !== undefined) {
      output = unwrap(await openOutput(flags.out, { keep, onStaging, onPublish: passPointOfNoReturn }));
    }
    const outcome = await work({ registry, executor, progress, seed: flags.seed ?? DEFAULT_SEED, output });
    if (output) progress.step("Saving to disk");
    output?.writeText("summary.json", toJson(outcome.summary));
    if (output) unwrap(await output.commit());
    progress.clear();
    printOutcome(outcome, flags);
  } catch (error) {
    progress.clear();
    await executor.close({ resumable: true });
    output?.abort();
    throw error;
  }
  await executor.close();
}

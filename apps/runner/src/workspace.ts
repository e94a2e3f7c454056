import { constants } from "node:os";
import { DEFAULT_SEED, type Executor, type Registry, unwrap } from "@regrain/core";
import { type Output, openOutput } from "@regrain/io";
import { createExecutor } from "./executor.js";
import type { OutputFlags, WorkFlags } from "./flags.js";
import { loadRegistry, type PluginSource } from "./load-plugins.js";
import { type Outcome, printOutcome, toJson } from "./print/outcome.js";
import { ProgressLine } from "./print/progress.js";

/** What a command works with. */
export interface Workspace {
  readonly registry: Registry;
  readonly executor: Executor;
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

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs a command so that its files appear together or not at all, and then prints its outcome. */
export async function inWorkspace(
  { flags, plugins, inputs }: Setup,
  work: (workspace: Workspace) => Promise<Outcome>,
): Promise<void> {
  const registry = await loadRegistry(plugins);
  const progress = new ProgressLine();
  const executor = await createExecutor(flags, registry, plugins, progress);
  let output: Output | undefined;
  const interrupt = (signal: (typeof SIGNALS)[number]): void => {
    progress.clear();
    output?.abort();
    const exit = (): never => process.exit(128 + constants.signals[signal]);
    if (executor.remote) executor.close({ resumable: true }).finally(exit);
    else exit();
  };
  try {
    const keep = typeof inputs === "function" ? inputs(registry) : inputs;
    if (flags.out !== undefined) output = unwrap(await openOutput(flags.out, { keep }));
    if (output || executor.remote) {
      // With nothing to clean up, the default handling is better: it also stops a long synchronous step.
      for (const signal of SIGNALS) process.once(signal, interrupt);
    }
    const outcome = await work({ registry, executor, progress, seed: flags.seed ?? DEFAULT_SEED, output });
    output?.writeText("summary.json", toJson(outcome.summary));
    // A signal that came during synchronous work is delivered here, before anything is published.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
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

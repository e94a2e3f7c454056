import { isRegrainError, RegrainError } from "../result.js";
import type { PluginInfo } from "./plugin.js";

/** How a message names a contribution: `Model "x" of plugin "y"`. */
export function culprit(entry: { kind: string; contribution: { name: string }; plugin: PluginInfo }): string {
  const kind = entry.kind[0].toUpperCase() + entry.kind.slice(1);
  return `${kind} "${entry.contribution.name}" of plugin "${entry.plugin.name}"`;
}

/** Runs a plugin's code. Failures pass through; a crash becomes a failure that names the plugin. */
export function blame<T>(who: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    // A system error, such as a full disk under a sampler's sink, is not the plugin's doing.
    if (isRegrainError(error) || (error instanceof Error && "syscall" in error)) throw error;
    throw pluginFault(who, error instanceof Error ? error.message : String(error), error);
  }
}

export function pluginFault(who: string, problem: string, cause?: unknown): RegrainError {
  return new RegrainError("plugin-fault", `${who} failed: ${problem}`, { cause });
}

import { INVALID_LAW } from "../ensemble/pair-law.js";
import { isRegrainError, RegrainError, type Result, unwrap } from "../result.js";
import type { PluginInfo } from "./plugin.js";

export const PLUGIN_FAULT = "plugin-fault";

/** How a message names a contribution: `Model "x" of plugin "y"`. */
export function culprit(entry: { kind: string; contribution: { name: string }; plugin: PluginInfo }): string {
  const kind = entry.kind[0].toUpperCase() + entry.kind.slice(1);
  return `${kind} "${entry.contribution.name}" of plugin "${entry.plugin.name}"`;
}

/**
 * Runs a plugin's code. Failures pass through; a crash becomes a failure that names the plugin. An invalid probability
 * is laid at the door of the `model`, whoever asked for it.
 */
export function blame<T>(who: string, work: () => T, model: string = who): T {
  try {
    return work();
  } catch (error) {
    if (isRegrainError(error)) throw error.code === INVALID_LAW ? pluginFault(model, error.message) : error;
    throw pluginFault(who, error instanceof Error ? error.message : String(error), error);
  }
}

/** The same for code that returns a `Result`, which is unwrapped. */
export function resultOf<T>(who: string, work: () => Result<T>, model: string = who): T {
  const unwrapped = (): T => {
    const result = work();
    if (result?._tag !== "Left" && result?._tag !== "Right") throw new Error("it must return ok(…) or fail(…).");
    return unwrap(result);
  };
  return blame(who, unwrapped, model);
}

export function pluginFault(who: string, problem: string, cause?: unknown): RegrainError {
  return new RegrainError(PLUGIN_FAULT, `${who} failed: ${problem}`, { cause });
}

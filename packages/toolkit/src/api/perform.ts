import { DEFAULT_SEED, nameSome, type Registry, RegrainError } from "@regrain/core";
import { registryFor } from "@regrain/core/internal";
import { threadExecutor } from "@regrain/threads";
import { BUILT_IN_PLUGINS } from "../built-in.js";
import { type Job, type Listener, runJob, type Summarised } from "../job.js";
import type { FileOptions, PluginOptions, WorkOptions } from "./options.js";

const HOST = { module: new URL("./host.js", import.meta.url), args: null };
const BUILT_IN = new Set(["@regrain/core", ...BUILT_IN_PLUGINS.map(({ name }) => name)]);

/** The built-in plugins, the user's own, and the contributions that were given as objects. */
export function registryWith(
  { plugins = [] }: PluginOptions,
  chosen: Parameters<typeof registryFor>[1] = {},
): Registry {
  return registryFor([...BUILT_IN_PLUGINS, ...plugins], chosen);
}

/** Runs the job of the function `name` for a program, and leaves no thread behind. */
export async function perform<Outcome extends Summarised>(
  name: string,
  job: Job<Outcome>,
  registry: Registry,
  options: FileOptions & WorkOptions,
): Promise<Outcome> {
  const { out, seed = DEFAULT_SEED, workers = 1, onProgress = ignore } = options;
  if (workers > 1) checkThreadsCanRun(registry);
  const executor = threadExecutor({ workers, registry, host: HOST });
  const progress: Listener = { step: ignore, forecast: ignore, count: onProgress };
  const origin = { call: describeCall(name, options), packages: [] };
  const outcome = await runJob(job, { registry, executor, progress, seed, origin }, { out, onFailure: executor.close });
  await executor.close();
  return outcome;
}

function ignore(): void {}

function checkThreadsCanRun({ plugins }: Registry): void {
  const own = plugins.map(({ name }) => name).filter((name) => !BUILT_IN.has(name));
  if (own.length === 0) return;
  throw new RegrainError(
    "bad-call",
    `Code cannot be sent to a thread, and this call has its own: ${nameSome(own)}. Leave out \`workers\`, or use threadExecutor of @regrain/threads.`,
  );
}

/** Options that change no result. */
const INCIDENTAL = ["out", "workers", "onProgress"];

/** The call as a report shows it, without its rows and its code. */
function describeCall(name: string, options: object): string {
  const isPlain = (value: unknown): boolean => typeof value !== "object";
  const shown = Object.entries(options)
    .filter(([key, value]) => value !== undefined && !INCIDENTAL.includes(key))
    .map(([key, value]) => {
      const isShort = key === "read" || (Array.isArray(value) ? value.every(isPlain) : isPlain(value));
      return `${key}: ${isShort ? JSON.stringify(value) : "…"}`;
    });
  return `${name}({ ${shown.join(", ")} })`;
}

import { type Executor, type Progress, type Registry, type SamplingOptions, unwrap, type Warning } from "@regrain/core";
import { type Output, type OutputOptions, openOutput } from "@regrain/io";

/** Hears how the work goes. */
export interface Listener {
  /** A step that cannot tell how far it is. */
  step(text: string): void;
  readonly count: (progress: Progress) => void;
  /** Before sampling: its likely seconds on one core, and how to shorten it. */
  forecast(seconds: number, cure: string): void;
}

/** What a job works with. */
export interface Workspace {
  readonly registry: Registry;
  readonly executor: Executor;
  readonly progress: Listener;
  readonly seed: number;
  /** For the report: what to type to repeat the run, and the packages that ran it beside the plugins. */
  readonly origin: { readonly call: string; readonly packages: readonly { name: string; version: string }[] };
  /** Absent if nothing is to be written. */
  readonly output?: Output;
}

export interface Summarised {
  /** The content of summary.json. */
  readonly summary: { readonly warnings: readonly Warning[] };
}

/** A piece of work from the input files to the output folder, which the command and programs share. */
export interface Job<Outcome extends Summarised> {
  /** All that it reads. Its output must not replace the files among these. */
  sources(registry: Registry): readonly unknown[];
  run(workspace: Workspace): Promise<Outcome>;
}

export interface Destination extends Omit<OutputOptions, "keep"> {
  readonly out?: string;
  /** Stops whatever may still be writing, before the files of a failed job are removed. */
  onFailure(): Promise<void>;
}

/** Runs a job so that its files appear together or not at all. */
export async function runJob<Outcome extends Summarised>(
  job: Job<Outcome>,
  workspace: Omit<Workspace, "output">,
  { out, onFailure, ...hooks }: Destination,
): Promise<Outcome> {
  let output: Output | undefined;
  try {
    const keep = job.sources(workspace.registry).filter((source) => typeof source === "string");
    if (out !== undefined) output = unwrap(await openOutput(out, { keep, ...hooks }));
    const outcome = await job.run({ ...workspace, output });
    if (!output) return outcome;
    workspace.progress.step("Saving to disk");
    output.writeText("summary.json", toJson(outcome.summary));
    unwrap(await output.commit());
    return outcome;
  } catch (error) {
    await onFailure();
    output?.abort();
    throw error;
  }
}

/** How core is to sample in a workspace. `cure` says how to make long work shorter. */
export function samplingIn(
  { registry, executor, seed, progress }: Workspace,
  samples: number | undefined,
  cure: string,
): SamplingOptions {
  const onForecast = (seconds: number): void => progress.forecast(seconds, cure);
  return { registry, executor, seed, samples, onProgress: progress.count, onForecast };
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

import { RegrainError } from "@regrain/core";
import { benchmarkTables, describeBenchmark } from "@regrain/report/tables";
import { benchmarkJob, type Study } from "@regrain/toolkit/internal";
import type { OutputFlags, WorkFlags } from "../flags.js";
import { perform, type Setup } from "../perform.js";
import { readOptionsOf } from "../read-flags.js";

interface BenchmarkFlags extends Omit<Study, "predictions">, OutputFlags, WorkFlags {
  readonly aggregate?: readonly string[];
  readonly predictions?: readonly string[];
  readonly target?: readonly string[];
  readonly model?: readonly string[];
  readonly analysis?: readonly string[];
  readonly metric?: readonly string[];
}

export function benchmarkCommand(flags: BenchmarkFlags, command: string): Promise<void> {
  const { aggregate: aggregations, target: targets, model: models, metric: metrics, analysis: analyses } = flags;
  const predictions = namedFiles(flags.predictions ?? []);
  const study = { ...flags, aggregations, targets, models, metrics, analyses, predictions, read: readOptionsOf(flags) };
  return performStudy(study, { flags, command });
}

export function performStudy(study: Study, setup: Setup): Promise<void> {
  return perform(benchmarkJob(study), setup, ({ run }) => ({
    sentences: describeBenchmark(run),
    tables: benchmarkTables(run),
  }));
}

/** The values of --predictions, as files by name. */
function namedFiles(values: readonly string[]): Record<string, string> {
  const files = new Map<string, string>();
  for (const value of values) {
    const [, name, path] = /^([^=]+)=(.+)$/.exec(value) ?? [];
    if (!name)
      throw new RegrainError("bad-call", `--predictions takes NAME=FILE, as in mine=links.csv; found "${value}".`);
    if (files.has(name))
      throw new RegrainError("bad-call", `Two predictions are called "${name}". Give each its own name.`);
    files.set(name, path);
  }
  return Object.fromEntries(files);
}

import { namedFiles } from "../benchmark/predictions.js";
import { runStudy, type Study } from "../benchmark/study.js";
import { pluginSources } from "../load-plugins.js";
import { readOptionsOf } from "../read-flags.js";

interface BenchmarkFlags
  extends Omit<Study, "aggregations" | "targets" | "models" | "metrics" | "predictions" | "read" | "plugins"> {
  readonly aggregate?: readonly string[];
  readonly predictions?: readonly string[];
  readonly target?: readonly string[];
  readonly model?: readonly string[];
  readonly analysis?: readonly string[];
  readonly metric?: readonly string[];
}

export function benchmarkCommand(flags: BenchmarkFlags, command: string): Promise<void> {
  const { aggregate: aggregations, target: targets, model: models, metric: metrics } = flags;
  return runStudy(
    {
      ...flags,
      aggregations,
      targets,
      models,
      metrics,
      analyses: flags.analysis,
      predictions: namedFiles(flags.predictions ?? []),
      read: readOptionsOf(flags),
      plugins: pluginSources(flags.plugin),
    },
    command,
  );
}

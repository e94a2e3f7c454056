import { isRight } from "fp-ts/lib/Either.js";
import type { MetricInput, Profiles, ScoreInfo, Scores } from "../extension/metric.js";
import { blame, culprit, pluginFault } from "../registry/blame.js";
import type { Registered, Registry, Resolved } from "../registry/registry.js";
import { RegrainError, unwrap } from "../result.js";

export type ResolvedMetric = Resolved<"metric">;

export function resolveMetrics(registry: Registry, specs: readonly string[]): ResolvedMetric[] {
  return specs.map((spec) => unwrap(registry.resolve("metric", spec)));
}

/** The metrics asked for, after all the usual scores if none of those is among them. */
export function chooseMetrics(registry: Registry, asked: readonly string[]): ResolvedMetric[] {
  const chosen = resolveMetrics(registry, [...new Set(asked)]);
  const isUsual = ({ contribution }: Registered<"metric">): boolean =>
    Boolean(contribution.scores && !contribution.onRequest);
  if (chosen.some(isUsual)) return chosen;
  // One that has a required option runs only when asked for, or loading its plugin would stop every benchmark.
  const scalar = registry
    .list("metric")
    .filter(isUsual)
    .map(({ contribution }) => registry.resolve("metric", contribution.name));
  return [...scalar.filter(isRight).map(unwrap), ...chosen];
}

export function describeScores(metrics: readonly ResolvedMetric[]): Record<string, ScoreInfo> {
  const owners = new Map<string, ResolvedMetric>();
  for (const metric of metrics) {
    for (const name of Object.keys(metric.contribution.scores ?? {})) {
      const owner = owners.get(name);
      // As in the registry, a plugin keeps a name that a later core API brought in too.
      if (owner && owner.plugin.coreApi <= metric.plugin.coreApi) {
        throw new RegrainError(
          "duplicate-name",
          `${culprit(metric)} gives the score ${name}, and so does "${owner.spec}". Choose one (--metric).`,
        );
      }
      owners.set(name, metric);
    }
  }
  return Object.assign({}, ...metrics.map(({ contribution }) => contribution.scores));
}

export interface Evaluation {
  readonly scores: Scores;
  readonly profiles: Profiles;
}

/** Runs the metrics on one layer. `inputFor` gives each its own random stream, so that adding one changes no other. */
export function evaluateMetrics(
  metrics: readonly ResolvedMetric[],
  subject: Omit<MetricInput, "random" | "warn">,
  model: string,
  inputFor: (metric: string) => Pick<MetricInput, "random" | "warn">,
): Evaluation {
  const { truth, ensemble } = subject;
  const scores: Record<string, number | null> = {};
  const profiles: Record<string, Float64Array> = {};
  for (const metric of metrics) {
    const { contribution, options } = metric;
    const who = culprit(metric);
    const evaluate = (): void => {
      const output = contribution.evaluate({ ...subject, ...inputFor(contribution.name) }, options);
      if (output instanceof Promise) throw pluginFault(who, "evaluate() must not be async.");
      for (const [name, value] of Object.entries(output.scores ?? {})) {
        if (!contribution.scores?.[name])
          throw pluginFault(who, `it gave the score ${name}, which its \`scores\` do not declare.`);
        scores[name] = Number.isFinite(value) ? value : null;
      }
      const columns = { ...output.profiles, ...contribution.statistic?.(ensemble.layer, options)(truth) };
      for (const [name, column] of Object.entries(columns)) {
        if (column.length !== truth.size)
          throw pluginFault(who, `its profile ${name} does not have one value per node.`);
        profiles[name] = Float64Array.from(column);
      }
    };
    blame(who, evaluate, model);
  }
  return { scores, profiles };
}

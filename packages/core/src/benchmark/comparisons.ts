import type { ScoreInfo } from "../extension/metric.js";
import type { BenchmarkResult, Comparison } from "./types.js";

/** Scores this close are equal but for rounding, as the errors of two exactly calibrated models are. */
const TIE = 1e-9;

/** Each other model against the baseline, per aggregation, target and score. */
export function compareModels(
  results: readonly BenchmarkResult[],
  baseline: string,
  scores: Readonly<Record<string, ScoreInfo>>,
): Comparison[] {
  const place = ({ split, aggregation, target }: BenchmarkResult): string =>
    JSON.stringify([split, aggregation, target]);
  const baselines = new Map(results.filter(({ model }) => model === baseline).map((result) => [place(result), result]));
  const series = new Map<string, BenchmarkResult[]>();
  for (const result of results.filter(({ model }) => model !== baseline)) {
    const key = JSON.stringify([result.aggregation, result.target, result.model]);
    series.set(key, [...(series.get(key) ?? []), result]);
  }

  return [...series.values()].flatMap((rows) =>
    Object.entries(scores).flatMap(([metric, { better, inWeightUnits }]): Comparison[] => {
      const gains = rows.flatMap((row) => {
        const [own, base] = [row.metrics[metric], baselines.get(place(row))?.metrics[metric]];
        if (!better || typeof own !== "number" || typeof base !== "number") return [];
        const zero = inWeightUnits ? 0 : TIE;
        const tied = Math.abs(own - base) <= Math.max(zero, TIE * Math.abs(base));
        const gain = tied ? 0 : better === "higher" ? own - base : base - own;
        return [{ split: row.split, gain, value: Math.abs(base) > zero ? (100 * gain) / Math.abs(base) : null }];
      });
      if (gains.length === 0) return [];
      const values = gains.flatMap(({ value }) => value ?? []);
      const { aggregation, target, model } = rows[0];
      return [
        {
          aggregation,
          target,
          model,
          baseline,
          metric,
          improvements: gains.map(({ split, value }) => ({ split, value })),
          meanImprovement: values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : null,
          wins: gains.filter(({ gain }) => gain > 0).length,
          losses: gains.filter(({ gain }) => gain < 0).length,
        },
      ];
    }),
  );
}

import { compareAnalyses } from "../analysis/compare.js";
import { inlineExecutor, type Task } from "../execution/executor.js";
import { DEFAULT_SEED } from "../pipeline/open-model.js";
import { resolveModel } from "../pipeline/resolve-model.js";
import { attemptAsync, RegrainError, type Result, unwrap, type Warning } from "../result.js";
import { allWorded } from "../wording/wording.js";
import { type CellOutput, cellTask } from "./cell-task.js";
import { checkCall } from "./check-call.js";
import { collectCells } from "./collect.js";
import { compareModels } from "./comparisons.js";
import { INPUT_NODES, NO_AGGREGATION, settingsOf } from "./layers.js";
import { chooseMetrics, describeScores } from "./metrics.js";
import { monteCarlo, monteCarloTask } from "./monte-carlo.js";
import { planSweep } from "./plan.js";
import { predictionsModel } from "./predictions.js";
import type { Benchmark, BenchmarkInput, CellFailure } from "./types.js";
import { cellNamer, gatherWarnings, trustWarnings, unusedSurveys } from "./warnings.js";

export const DEFAULT_SAMPLES: number = 300;

/** What a worker must know in order to serve `benchmark`. */
export const benchmarkTasks: readonly Task[] = [cellTask, monteCarloTask];

/**
 * Hides each known network behind a coarse layer, reconstructs it with each model, and scores the outcome.
 * In a sweep, a cell that cannot be fitted is listed under `failures` while the others go on.
 */
export function benchmark(input: BenchmarkInput): Promise<Result<Benchmark>> {
  return attemptAsync(async () => {
    const { registry, baseline, samples = DEFAULT_SAMPLES, seed = DEFAULT_SEED } = input;
    const { executor = inlineExecutor(registry), onProgress = (): void => {} } = input;
    const aggregations = [...new Set(input.aggregations)];
    const targets = input.targets?.length ? [...new Set(input.targets)] : [INPUT_NODES];
    const predicted = [...new Set(input.datasets.flatMap(({ predictions = {} }) => Object.keys(predictions)))];
    const models = [
      ...new Set([...input.models, ...(baseline && !predicted.includes(baseline) ? [baseline] : [])]),
    ].map((spec) => resolveModel(registry, spec).model);
    const metrics = chooseMetrics(registry, input.metrics ?? []);
    const scores = describeScores(metrics);
    checkCall(input, { aggregations, targets, models, predicted, samples });
    const entrants = [
      ...models.map((model) => ({ model })),
      ...predicted.map((predictions) => ({ model: predictionsModel(registry), predictions })),
    ];

    const notes: { split: string | null; warning: Warning }[] = [];
    const settings = input.datasets.flatMap((dataset, done) => {
      onProgress({ stage: "Aggregating", done, total: input.datasets.length });
      return settingsOf(dataset, { ...input, aggregations }, targets, (warning) =>
        notes.push({ split: dataset.split ?? null, warning }),
      );
    });
    const { cells: planned, jobs, sweep: shared, ...costs } = planSweep(settings, entrants);
    const sweep = { ...shared, metrics: metrics.map(({ spec }) => spec), seed };
    const outputs: CellOutput[] = [];
    for await (const output of executor.run({ task: cellTask, input: sweep, jobs, ...costs })) {
      onProgress({ stage: "Fitting and scoring", done: outputs.push(output), total: jobs.length });
    }
    const { scored, failures } = collectCells(planned, outputs);
    if (failures.length > 0 && (scored.length === 0 || settings.length === 1))
      throw asError(failures[0], planned.length);

    const sampled = metrics.filter(({ contribution }) => contribution.statistic).map(({ spec }) => spec);
    const distinct = sampled.length > 0 && samples > 0 ? [...new Map(scored.map(({ job, cell }) => [job, cell]))] : [];
    const toSample = distinct.map(([job, { model, result }]) => ({
      model,
      key: jobs[job].key,
      expectedLinks: result.expectedLinks,
    }));
    const expected =
      toSample.length > 0
        ? await monteCarlo({ cells: toSample, metrics: sampled, seed }, samples, { executor, registry }, onProgress)
        : [];
    const expectedOf = new Map(distinct.map(([job], place) => [job, expected[place]]));
    const cells = scored.map(({ cell, job }) => ({ ...cell, profiles: { ...cell.profiles, ...expectedOf.get(job) } }));

    const { analyses = [] } = input;
    const onNodes = cells.filter(({ result }) => result.target === null);
    const { warnings: ofAnalyses, ...compared } = unwrap(
      await compareAnalyses({ ...input, analyses, run: { cells: onNodes, seed } }),
    );

    const results = cells.map(({ result }) => result);
    const nameOf = cellNamer(planned.map(({ key }) => key));
    const warnings = [
      ...unusedSurveys(input.reveal ?? [], results),
      ...trustWarnings(results, nameOf, registry),
      ...gatherWarnings([
        ...notes.map(({ split, warning }) => ({ where: nameOf({ split }), warning })),
        ...failures.map((failure) => ({ where: nameOf(failure), warning: failure })),
        ...scored.flatMap(({ cell, warnings }) => warnings.map((warning) => ({ where: nameOf(cell.result), warning }))),
        ...compared.failures.map(({ analysis, code, message, ...key }) => ({
          where: nameOf(key),
          warning: { code, message: `The analysis ${analysis} has no answer. ${message}` },
        })),
      ]),
      ...ofAnalyses,
    ];
    const comparisons = baseline ? compareModels(results, baseline, scores) : [];
    const summary = {
      results,
      failures: allWorded(failures),
      comparisons,
      ...(analyses.length > 0 && { analyses: compared }),
      warnings: allWorded(warnings),
    };
    return { summary, cells, scores, samples, seed };
  });
}

function asError({ code, message, model, aggregation }: CellFailure, cells: number): RegrainError {
  const where = aggregation === NO_AGGREGATION ? "" : ` on ${aggregation}`;
  return new RegrainError(code, cells > 1 ? `Cannot fit ${model}${where}. ${message}` : message);
}

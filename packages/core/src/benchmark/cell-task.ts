import { randomStream } from "@regrain/numerics";
import { isRight } from "fp-ts/lib/Either.js";
import * as t from "io-ts";
import * as codec from "../data/codecs.js";
import type { NamedNetwork } from "../data/network.js";
import type { Partition } from "../data/partition.js";
import type { JobRunner, Task } from "../execution/executor.js";
import type { MetricInput, Profiles, Scores } from "../extension/metric.js";
import { ALL_NEEDS, type Fit, type Knowledge } from "../extension/model.js";
import { codecs } from "../extension/options.js";
import type { Draw } from "../extension/sampler.js";
import { describeFit, type FitSummary } from "../pipeline/describe-fit.js";
import { fitModel, fittedModel } from "../pipeline/fit-model.js";
import { openModel } from "../pipeline/open-model.js";
import { givenTo, resolveModel } from "../pipeline/resolve-model.js";
import { culprit, PLUGIN_FAULT } from "../registry/blame.js";
import type { Registry } from "../registry/registry.js";
import { attempt, type Failure, unwrap, type Warning } from "../result.js";
import { leaveOut } from "./leave-out.js";
import { type Evaluation, evaluateMetrics, type ResolvedMetric, resolveMetrics } from "./metrics.js";
import { knowledgeOf } from "./told.js";

export interface SweepInput {
  /** Each once, however many cells use it. */
  readonly networks: readonly NamedNetwork[];
  readonly partitions: readonly Partition[];
  /** What a job's model can be told beyond the coarse layer. */
  readonly extras: readonly Partial<Knowledge>[];
  readonly metrics: readonly string[];
  readonly seed: number;
}

/** The numbers are places in the lists of the `SweepInput`. */
export interface CellJob {
  readonly truth: number;
  readonly coarse: number;
  readonly partition: number;
  readonly extras: number;
  readonly grouped: boolean;
  readonly model: string;
  /** Predictions come with their fit. */
  readonly fit?: Fit;
  /** Names the cell's random streams, whatever else is in the sweep. */
  readonly key: string;
  /** Names the metrics' streams. It leaves out the model, so that estimated scores differ by the models alone. */
  readonly truthKey: string;
}

export interface ScoredCell {
  readonly fit: Fit;
  readonly summary: FitSummary;
  readonly metrics: Scores;
  readonly coarseMetrics: Scores | null;
  readonly profiles: Profiles;
  readonly warnings: readonly Warning[];
}

export type CellOutput = ScoredCell | { readonly failure: Failure };

const scores = t.record(t.string, t.union([t.number, t.null]));
const { range } = codec;
const texts = t.array(t.string);
const given = codecs.choice("strengths", ...ALL_NEEDS);

/** Fits and scores one cell. */
export const cellTask: Task<SweepInput, CellJob, CellOutput> = {
  name: "cell",
  codecs: {
    input: t.type({
      networks: t.array(t.intersection([codec.network, t.type({ ids: texts })])),
      partitions: t.array(t.intersection([codec.grouping, t.type({ names: texts })])),
      extras: t.array(codec.knowledge),
      metrics: t.array(t.string),
      seed: t.number,
    }),
    job: t.intersection([
      t.type({
        truth: t.number,
        coarse: t.number,
        partition: t.number,
        extras: t.number,
        grouped: t.boolean,
        model: t.string,
        key: t.string,
        truthKey: t.string,
      }),
      t.partial({ fit: codec.fit }),
    ]),
    output: t.union([
      t.type({ failure: codec.notice }),
      t.type({
        fit: codec.fit,
        summary: t.intersection([
          t.type({
            given: t.array(given),
            parameters: t.record(t.string, t.number),
            settings: t.record(t.string, t.string),
            expectedLinks: t.number,
            interval: t.union([t.type({ parameters: t.record(t.string, range), expectedLinks: range }), t.null]),
          }),
          t.partial({ linkRange: range, notes: texts }),
        ]),
        metrics: scores,
        coarseMetrics: t.union([scores, t.null]),
        profiles: t.record(t.string, codec.float64s),
        warnings: t.array(codec.notice),
      }),
    ]),
  },
  prepare(input, registry): JobRunner<CellJob, CellOutput> {
    const metrics = resolveMetrics(registry, input.metrics);
    return {
      run(job): CellOutput {
        const scored = attempt(() => scoreCell(input, job, metrics, registry));
        // Data that a model cannot fit spoil one cell; a broken plugin ends the run.
        return isRight(scored) || scored.left.code === PLUGIN_FAULT ? unwrap(scored) : { failure: scored.left };
      },
    };
  },
};

function scoreCell(
  input: SweepInput,
  job: CellJob,
  metrics: readonly ResolvedMetric[],
  registry: Registry,
): ScoredCell {
  const [truth, coarse] = [input.networks[job.truth], input.networks[job.coarse]];
  const [partition, extras] = [input.partitions[job.partition], input.extras[job.extras]];
  const warnings: Warning[] = [];
  const warn = (warning: Warning): void => void warnings.push({ code: warning.code, message: warning.message });
  const { model } = resolveModel(registry, job.model);
  const known = knowledgeOf(model, { truth, partition, coarse, grouped: job.grouped }, extras);
  const fitted = job.fit
    ? fittedModel(model, job.fit, givenTo(model, truth, known))
    : unwrap(fitModel(registry, job.model, truth, known, warn, truth.ids));
  const open = unwrap(openModel(fitted, registry));
  const evaluate = (
    some: readonly ResolvedMetric[],
    layer: string,
    subject: Omit<MetricInput, "random" | "warn">,
  ): Evaluation =>
    evaluateMetrics(some, subject, culprit(model), (metric) => ({
      random: randomStream(input.seed, job.truthKey, layer, metric),
      warn:
        layer === "target" ? warn : ({ code, message }) => warn({ code, message: `On the coarse layer: ${message}` }),
    }));

  const whole = { truth, ensemble: open.ensemble, sampler: (): Draw => unwrap(open.sampler()) };
  const leftOut = extras.knownPairs;
  const fine = evaluate(metrics, "target", {
    ...(leftOut ? leaveOut(whole, leftOut) : whole),
    ids: truth.ids,
    partition: job.grouped ? partition : undefined,
    leftOut,
  });
  const ensemble = open.coarseEnsemble();
  const scalar = metrics.filter(({ contribution }) => contribution.scores && !contribution.onRequest);
  return {
    fit: fitted.fit,
    // What a method outside was told is not known.
    summary: { ...describeFit(fitted, open.ensemble, registry), ...(job.fit && { given: [] }) },
    metrics: fine.scores,
    coarseMetrics: ensemble ? evaluate(scalar, "coarse", { truth: coarse, ensemble, ids: coarse.ids }).scores : null,
    profiles: fine.profiles,
    warnings,
  };
}

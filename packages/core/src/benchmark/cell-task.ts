import { randomStream } from "@regrain/numerics";
import { isRight } from "fp-ts/lib/Either.js";
import * as t from "io-ts";
import * as codec from "../data/codecs.js";
import type { Network } from "../data/network.js";
import type { Grouping } from "../data/partition.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import type { JobRunner, Task } from "../execution/executor.js";
import type { Profiles, Scores } from "../extension/metric.js";
import type { Fit, Knowledge } from "../extension/model.js";
import { describeFit, type FitSummary } from "../pipeline/describe-fit.js";
import { fitModel } from "../pipeline/fit-model.js";
import { openModel } from "../pipeline/open-model.js";
import { resolveModel } from "../pipeline/resolve-model.js";
import { culprit, PLUGIN_FAULT } from "../registry/blame.js";
import type { Registry } from "../registry/registry.js";
import { attempt, type Failure, unwrap, type Warning } from "../result.js";
import { type Evaluation, evaluateMetrics, type ResolvedMetric, resolveMetrics } from "./metrics.js";

export interface SweepInput {
  /** Each once, however many cells use it. */
  readonly networks: readonly Network[];
  readonly partitions: readonly Grouping[];
  readonly metrics: readonly string[];
  readonly seed: number;
}

/** The numbers are places in the lists of the `SweepInput`. */
export interface CellJob {
  readonly truth: number;
  readonly coarse: number;
  readonly partition: number;
  readonly model: string;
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

export function knowledgeOf(truth: Network, partition: Grouping, coarse: Network): Knowledge {
  return { partition, coarseFlows: coarse, coarseLinks: coarse.weight.length, links: truth.weight.length };
}

const scores = t.record(t.string, t.union([t.number, t.null]));
const range = t.tuple([t.number, t.number]);

/** Fits and scores one cell. */
export const cellTask: Task<SweepInput, CellJob, CellOutput> = {
  name: "cell",
  codecs: {
    input: t.type({
      networks: t.array(codec.network),
      partitions: t.array(codec.grouping),
      metrics: t.array(t.string),
      seed: t.number,
    }),
    job: t.type({
      truth: t.number,
      coarse: t.number,
      partition: t.number,
      model: t.string,
      key: t.string,
      truthKey: t.string,
    }),
    output: t.union([
      t.type({ failure: codec.notice }),
      t.type({
        fit: codec.fit,
        summary: t.type({
          given: t.array(
            t.keyof({ strengths: null, partition: null, coarseLinks: null, coarseFlows: null, links: null }),
          ),
          parameters: t.record(t.string, t.number),
          settings: t.record(t.string, t.string),
          expectedLinks: t.number,
          interval: t.union([t.type({ parameters: t.record(t.string, range), expectedLinks: range }), t.null]),
        }),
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
  const warnings: Warning[] = [];
  const warn = (warning: Warning): void => void warnings.push({ code: warning.code, message: warning.message });
  const fitted = unwrap(
    fitModel(registry, job.model, truth, knowledgeOf(truth, input.partitions[job.partition], coarse), warn),
  );
  const open = unwrap(openModel(fitted, registry));
  const model = culprit(resolveModel(registry, job.model).model);
  const evaluate = (some: readonly ResolvedMetric[], network: Network, ensemble: Ensemble): Evaluation => {
    const layer = network === truth ? "target" : "coarse";
    return evaluateMetrics(some, network, ensemble, model, (metric) => ({
      random: randomStream(input.seed, job.truthKey, layer, metric),
      warn:
        layer === "target" ? warn : ({ code, message }) => warn({ code, message: `On the coarse layer: ${message}` }),
    }));
  };

  const fine = evaluate(metrics, truth, open.ensemble);
  const coarseEnsemble = open.coarseEnsemble();
  const scalar = metrics.filter(({ contribution }) => contribution.scores);
  return {
    fit: fitted.fit,
    summary: describeFit(fitted, open.ensemble, registry),
    metrics: fine.scores,
    coarseMetrics: coarseEnsemble ? evaluate(scalar, coarse, coarseEnsemble).scores : null,
    profiles: fine.profiles,
    warnings,
  };
}

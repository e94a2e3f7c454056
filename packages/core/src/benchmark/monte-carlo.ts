import { randomStream } from "@regrain/numerics";
import * as t from "io-ts";
import { fittedModelCodec, float64s } from "../data/codecs.js";
import type { Executor, JobRunner, Task } from "../execution/executor.js";
import type { Profiles } from "../extension/metric.js";
import type { FittedModel } from "../pipeline/fitted-model.js";
import { sampleNeed } from "../pipeline/model-memory.js";
import { openModel } from "../pipeline/open-model.js";
import { blame, culprit } from "../registry/blame.js";
import type { Registry } from "../registry/registry.js";
import { RegrainError, unwrap } from "../result.js";
import { formatNumber } from "../text.js";
import { LinkBuffer } from "./link-buffer.js";
import { resolveMetrics } from "./metrics.js";
import { addMoments, emptyMoments, type Moments, standardError } from "./moments.js";
import type { Progress } from "./types.js";

// Fixed, so that sums are formed in the same order on any number of workers.
const SAMPLES_PER_JOB = 10;
const SECONDS_PER_LINK = 4e-7;
/** Statistics need a whole sample in memory. */
const MAX_LINKS = 200_000_000;
const BYTES_PER_LINK = 32;

export interface MonteCarloInput {
  readonly cells: readonly { readonly model: FittedModel; readonly key: string; readonly expectedLinks: number }[];
  readonly metrics: readonly string[];
  readonly seed: number;
}

interface MonteCarloJob {
  readonly cell: number;
  readonly first: number;
  readonly count: number;
}

type ColumnMoments = Record<string, Moments>;

export const monteCarloTask: Task<MonteCarloInput, MonteCarloJob, ColumnMoments> = {
  name: "monte-carlo",
  codecs: {
    input: t.type({
      cells: t.array(
        t.type({ model: fittedModelCodec as t.Type<FittedModel>, key: t.string, expectedLinks: t.number }),
      ),
      metrics: t.array(t.string),
      seed: t.number,
    }),
    job: t.type({ cell: t.number, first: t.number, count: t.number }),
    output: t.record(t.string, t.type({ count: t.number, mean: float64s, squares: float64s })),
  },
  prepare(input, registry): JobRunner<MonteCarloJob, ColumnMoments> {
    // Jobs come cell by cell, so one open model at a time is enough.
    let current: { cell: number; observe: (sample: number) => Profiles } | undefined;
    return {
      run({ cell, first, count }): ColumnMoments {
        if (current?.cell !== cell) current = { cell, observe: observer(input, cell, registry) };
        const moments: ColumnMoments = {};
        for (let sample = first; sample < first + count; sample++) {
          for (const [name, values] of Object.entries(current.observe(sample))) {
            moments[name] ??= emptyMoments(values.length);
            addMoments(moments[name], 1, values);
          }
        }
        return moments;
      },
    };
  },
};

function observer(
  { cells, metrics, seed }: MonteCarloInput,
  cell: number,
  registry: Registry,
): (sample: number) => Profiles {
  const { model, key } = cells[cell];
  const draw = unwrap(unwrap(openModel(model, registry)).sampler());
  const statistics = resolveMetrics(registry, metrics).map((metric) => {
    const who = culprit(metric);
    return { who, statistic: blame(who, () => metric.contribution.statistic?.(model.given.layer, metric.options)) };
  });
  const buffer = new LinkBuffer();
  return (sample) => {
    draw(randomStream(seed, key, sample), buffer.add);
    const links = buffer.take();
    return Object.assign({}, ...statistics.map(({ who, statistic }) => blame(who, () => statistic?.(links))));
  };
}

/** For each cell, expected_x and its standard error expected_x_se for every column x of the metrics' statistics. */
export async function monteCarlo(
  input: MonteCarloInput,
  samples: number,
  { executor, registry }: { readonly executor: Executor; readonly registry: Registry },
  onProgress: (progress: Progress) => void,
): Promise<Profiles[]> {
  const links = input.cells.map(({ expectedLinks }) => expectedLinks);
  const cure = `Leave out ${input.metrics.join(", ")}.`;
  if (links.some((count) => count > MAX_LINKS)) {
    const limit = formatNumber(MAX_LINKS);
    throw new RegrainError("too-large", `Monte Carlo profiles are limited to ${limit} links per sample. ${cure}`);
  }
  const jobs: MonteCarloJob[] = [];
  for (let cell = 0; cell < input.cells.length; cell++) {
    for (let first = 1; first <= samples; first += SAMPLES_PER_JOB) {
      jobs.push({ cell, first, count: Math.min(SAMPLES_PER_JOB, samples + 1 - first) });
    }
  }
  const seconds = links.reduce((sum, count) => sum + count, 0) * samples * SECONDS_PER_LINK;
  const needs = input.cells.map(({ model, expectedLinks }) =>
    sampleNeed(registry, model, expectedLinks, BYTES_PER_LINK),
  );
  const memory = needs.length > 0 ? { ...needs.reduce((a, b) => (b.bytes > a.bytes ? b : a)), cure } : undefined;
  const totals = input.cells.map((): ColumnMoments => ({}));
  let [job, done] = [0, 0];
  for await (const output of executor.run({ task: monteCarloTask, input, jobs, seconds, memory })) {
    const { cell, count } = jobs[job++];
    for (const [name, { mean, squares }] of Object.entries(output)) {
      totals[cell][name] ??= emptyMoments(mean.length);
      addMoments(totals[cell][name], count, mean, squares);
    }
    done += count;
    onProgress({ stage: "Monte Carlo samples", done, total: samples * input.cells.length });
  }
  return totals.map((columns) =>
    Object.fromEntries(
      Object.entries(columns).flatMap(([name, moments]) => [
        [`expected_${name}`, moments.mean],
        [`expected_${name}_se`, standardError(moments)],
      ]),
    ),
  );
}

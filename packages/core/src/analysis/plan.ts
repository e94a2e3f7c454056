import type { Network } from "../data/network.js";
import type { Batch } from "../execution/executor.js";
import type { MemoryNeed } from "../execution/memory.js";
import type { FittedModel } from "../pipeline/fitted-model.js";
import { sampleNeed } from "../pipeline/model-memory.js";
import type { Registry } from "../registry/registry.js";
import { RegrainError } from "../result.js";
import { formatNumber } from "../text.js";
import { tailDepth } from "./bands.js";
import { type StressBatchInput, type StressJob, type StressOutput, stressTask } from "./stress-task.js";

export type StressBatch = Batch<StressBatchInput, StressJob, StressOutput>;

/** To draw a link, sort it and hand it to an analysis. */
export const SECONDS_PER_DRAWN_LINK = 4e-7;
/** For one failure that reaches the whole network, and for one shock. */
const SECONDS_PER_LINK = { failure: 1e-8, shock: 2e-7 };
const SECONDS_PER_JOB = 0.5;
const LEAST_NODES_PER_JOB = 16;
const MOST_JOBS_PER_NETWORK = 1000;
/** An analysis needs a whole network in memory. */
const MAX_LINKS = 100_000_000;
const BYTES_PER_LINK = 48;
const MAX_KEPT_VALUES = 500_000_000;
/** A guess below this is not worth checking by a trial. */
const TRIAL_FROM_SECONDS = 300;
const TRIAL_NODES = 16;

/** Cuts the work into jobs by its size alone, so that they are the same on any number of workers. */
export function planStress(input: StressBatchInput, samples: number, links: number): StressBatch {
  const count = input.nodes.length;
  checkSize(links, 2 * tailDepth(samples) * count * input.analyses.length);
  const perFailure = SECONDS_PER_LINK.failure * (links + 1);
  const least = Math.max(LEAST_NODES_PER_JOB, count / MOST_JOBS_PER_NETWORK);
  const step = input.shock ? count : Math.ceil(Math.max(least, SECONDS_PER_JOB / perFailure));
  const jobs: StressJob[] = [];
  for (let sample = 1; sample <= samples; sample++) {
    for (let analysis = 0; analysis < input.analyses.length; analysis++) {
      for (let first = 0; first < count; first += step) {
        jobs.push({ sample, analysis, first, end: Math.min(count, first + step) });
      }
    }
  }
  const each = SECONDS_PER_DRAWN_LINK * links + (input.shock ? SECONDS_PER_LINK.shock * links : perFailure * count);
  return { task: stressTask, input, jobs, seconds: samples * input.analyses.length * each };
}

/** The memory to test one network, or one sample of a model, with so many links. */
export function stressNeed(network: Network | FittedModel, links: number, registry: Registry): MemoryNeed {
  if ("fit" in network) return sampleNeed(registry, network, links, BYTES_PER_LINK);
  const subject = `A stress test of ${formatNumber(links)} links`;
  return { bytes: BYTES_PER_LINK * links, subject, cure: "Use a machine with more memory, or a coarser network." };
}

/** The batch's time on one core. How far failures spread cannot be guessed, so for long work a few are tried. */
export function forecastSeconds({ input, seconds }: StressBatch, samples: number, registry: Registry): number {
  const count = input.nodes.length;
  if (seconds < TRIAL_FROM_SECONDS || input.shock || count <= TRIAL_NODES) return seconds;
  const nodes = new Int32Array(TRIAL_NODES).map((_, at) => input.nodes[Math.floor((at * count) / TRIAL_NODES)]);
  const runner = stressTask.prepare({ ...input, nodes }, registry);
  const time = (analysis: number, first: number, end: number): number => {
    const start = Date.now();
    runner.run({ sample: 1, analysis, first, end }, () => {});
    return (Date.now() - start) / 1000;
  };
  const half = TRIAL_NODES / 2;
  // The first half also pays for drawing and preparing, which happen once for each network.
  const perSample = input.analyses.map((_, at) => time(at, 0, half) + (time(at, half, TRIAL_NODES) * count) / half);
  return samples * perSample.reduce((sum, value) => sum + value, 0);
}

function checkSize(links: number, keptValues: number): void {
  if (links > MAX_LINKS) {
    const sizes = `${formatNumber(MAX_LINKS)} links, and this has ${formatNumber(Math.round(links))}`;
    throw new RegrainError("too-large", `A stress test is limited to networks of ${sizes}. Use a coarser network.`);
  }
  if (keptValues > MAX_KEPT_VALUES) {
    throw new RegrainError("too-large", "The bands would need over 4 GB. Ask for fewer samples (--samples) or nodes.");
  }
}

import {
  type Benchmark,
  type BenchmarkInput,
  benchmark,
  type Cell,
  type CellKey,
  type Dataset,
  nameSome,
  RegrainError,
} from "@regrain/core";
import { isLeft } from "fp-ts/lib/Either.js";

const PROFILES = "local-profiles";
const INPUT_NODES = "nodes";
// Work that nobody asked for by name is kept to seconds.
const MAX_LINKS = 2e6;
const MAX_SAMPLED_LINKS = 3e7;

export function checkFeature(
  { datasets, aggregations, targets = [] }: BenchmarkInput,
  feature: readonly string[],
): void {
  const known = [
    ...aggregations,
    ...(targets.length > 0 ? targets : [INPUT_NODES]),
    ...datasets.flatMap(({ split }) => split ?? []),
  ];
  const unknown = feature.filter((name) => !known.includes(name));
  if (unknown.length === 0) return;
  throw new RegrainError(
    "bad-call",
    `Cannot feature ${nameSome(unknown)}. Name a split, aggregation or target of this run: ${nameSome(known)}.`,
  );
}

/** The cells, one per model, that the report draws in detail, with local profiles unless the network is huge. */
export async function featuredCells(
  run: Benchmark,
  input: BenchmarkInput,
  feature: readonly string[],
): Promise<readonly Cell[]> {
  const namesOf = ({ split, aggregation, target }: CellKey): (string | null)[] => [
    split,
    aggregation,
    target ?? INPUT_NODES,
  ];
  const placeOf = ({ result }: Cell): string => JSON.stringify(namesOf(result));
  // First what was asked for, then a place where the first model was fitted, then the finest layer.
  const merit = ({ result }: Cell): number =>
    4 * namesOf(result).filter((name) => name !== null && feature.includes(name)).length +
    2 * Number(result.model === input.models[0]) +
    Number(result.target === null);
  const best = run.cells.reduce((chosen, cell) => (merit(cell) > merit(chosen) ? cell : chosen));
  const cells = run.cells.filter((cell) => placeOf(cell) === placeOf(best));
  const { split, aggregation, target, links } = best.result;
  if (input.metrics?.includes(PROFILES) || links > MAX_LINKS) return cells;

  const dataset = input.datasets.find((candidate) => (candidate.split ?? null) === split) as Dataset;
  const predictions = dataset.predictions ?? {};
  const profiled = await benchmark({
    ...input,
    datasets: [{ ...dataset, predictions: target === null ? predictions : {} }],
    aggregations: input.aggregations.filter((spec) => spec === aggregation),
    targets: [target ?? INPUT_NODES],
    models: cells.map(({ result }) => result.model).filter((name) => !Object.hasOwn(predictions, name)),
    baseline: undefined,
    analyses: [],
    metrics: ["binary-scores", PROFILES],
    samples: links * run.samples <= MAX_SAMPLED_LINKS ? run.samples : 0,
  });
  if (isLeft(profiled)) {
    const { code, message } = profiled.left;
    throw new RegrainError(code, `While drawing samples for the report (--samples 0 skips them): ${message}`);
  }
  return cells.map((cell, place) => ({
    ...cell,
    profiles: { ...profiled.right.cells[place].profiles, ...cell.profiles },
  }));
}

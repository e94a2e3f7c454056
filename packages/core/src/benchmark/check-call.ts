import type { Resolved } from "../registry/registry.js";
import { RegrainError, unwrap } from "../result.js";
import { nameSome } from "../text.js";
import { INPUT_NODES } from "./layers.js";
import { needsGroups } from "./told.js";
import type { BenchmarkInput } from "./types.js";

/** What a call comes to, with its defaults filled in and its repeats left out. */
export interface Call {
  readonly aggregations: readonly string[];
  readonly targets: readonly string[];
  readonly models: readonly Resolved<"model">[];
  /** The names of the predictions. */
  readonly predicted: readonly string[];
  readonly samples: number;
}

/** Refuses, before any work is done, a call that cannot be carried out. */
export function checkCall({ registry, datasets, reveal = [], analyses = [] }: BenchmarkInput, call: Call): void {
  const { aggregations, targets, models, predicted, samples } = call;
  const refuse = (message: string): never => {
    throw new RegrainError("bad-call", message);
  };
  if (datasets.length === 0) refuse("A benchmark needs at least one dataset.");
  if (models.length + predicted.length === 0) refuse("A benchmark needs at least one model.");
  if (new Set(datasets.map(({ split }) => split ?? null)).size < datasets.length) {
    refuse("Give each dataset a split name of its own.");
  }
  if (!Number.isInteger(samples) || samples < 0) {
    refuse(`The number of samples must be a whole number from 0 up, not ${samples}.`);
  }
  const taken = predicted.filter((name) => models.some(({ spec }) => spec === name));
  if (taken.length > 0)
    refuse(`${nameSome(taken)} names both a model and predictions. Give the predictions another name.`);
  for (const spec of [...aggregations, ...targets.filter((target) => target !== INPUT_NODES)]) {
    unwrap(registry.resolve("aggregator", spec));
  }
  for (const spec of analyses) unwrap(registry.resolve("analysis", spec));
  if (analyses.length > 0 && samples === 0) refuse("An analysis runs on samples. Give --samples a number from 1 up.");
  if (analyses.length > 0 && !targets.includes(INPUT_NODES)) {
    refuse(`An analysis needs the columns of the input's own nodes. Add "${INPUT_NODES}" to the targets.`);
  }
  if (aggregations.length > 0) return;
  const grouped = [
    ...models.filter(needsGroups).map(({ spec }) => spec),
    ...reveal.filter((spec) => spec === "purchases" || spec === "sales").map((spec) => `--reveal ${spec}`),
  ];
  if (grouped.length > 0) {
    refuse(
      `A benchmark needs at least one aggregation for ${nameSome(grouped)}. Say how to group the nodes, as in --aggregate column:group.`,
    );
  }
}

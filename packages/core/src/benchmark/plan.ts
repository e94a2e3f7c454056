import { isLeft } from "fp-ts/lib/Either.js";
import { layerOf, type NamedNetwork } from "../data/network.js";
import type { Partition } from "../data/partition.js";
import type { MemoryNeed } from "../execution/memory.js";
import type { Fit, Knowledge } from "../extension/model.js";
import { bytesOf } from "../pipeline/model-memory.js";
import { needsOf } from "../pipeline/resolve-model.js";
import type { Resolved } from "../registry/registry.js";
import { attempt, type Failure, fail, ok, type Result } from "../result.js";
import type { CellJob, SweepInput } from "./cell-task.js";
import type { LayerPair, Setting } from "./layers.js";
import type { CellKey } from "./types.js";

export type PlannedCell = { readonly key: CellKey } & (
  | { readonly failure: Failure }
  | {
      readonly job: number;
      readonly layers: LayerPair;
      readonly model: Resolved<"model">;
      readonly extras: Partial<Knowledge>;
    }
);

/** A model to fit, or the model that stands for the `predictions` of that name. */
export interface Entrant {
  readonly model: Resolved<"model">;
  readonly predictions?: string;
}

export interface Plan {
  readonly cells: readonly PlannedCell[];
  readonly jobs: readonly CellJob[];
  readonly sweep: Pick<SweepInput, "networks" | "partitions" | "extras">;
  readonly seconds: number;
  readonly memory: MemoryNeed;
}

const SECONDS_PER_CELL = 0.01;
const SECONDS_PER_LINK = 5e-7;
/** For the scores, beside the network itself. */
const BYTES_PER_LINK = 24;

/** Lists the cells and their jobs. A model that ignores the coarse layer gets one job for all aggregations. */
export function planSweep(settings: readonly Setting[], entrants: readonly Entrant[]): Plan {
  const networks = new Map<NamedNetwork, number>();
  const partitions = new Map<Partition, number>();
  const jobNumbers = new Map<string, number>();
  const jobs: CellJob[] = [];
  const allExtras: Partial<Knowledge>[] = [];
  let [seconds, bytes] = [0, 0];

  const cells = settings.flatMap((setting) =>
    entrants.map(({ model, predictions }): PlannedCell => {
      const { layers } = setting;
      const key = { ...setting.key, model: predictions ?? model.spec };
      if (isLeft(layers)) return { key, failure: layers.left };
      const fit = predictions === undefined ? ok(undefined) : predictionsIn(setting, predictions);
      if (isLeft(fit)) return { key, failure: fit.left };
      const attributes = attempt(() => layers.right.attributesFor(model));
      if (isLeft(attributes)) return { key, failure: attributes.left };
      const extras = { ...attributes.right, ...layers.right.revealed };
      const usesCoarse = needsOf(model).some((need) => need !== "links");
      const name = JSON.stringify([key.split, usesCoarse ? key.aggregation : null, key.target, key.model]);
      const job = numberIn(jobNumbers, name);
      if (job === jobs.length) {
        const { truth, coarse, partition, grouped } = layers.right;
        jobs.push({
          truth: numberIn(networks, truth),
          coarse: numberIn(networks, coarse),
          partition: numberIn(partitions, partition),
          extras: allExtras.push(extras) - 1,
          grouped,
          model: model.spec,
          ...(fit.right && { fit: fit.right }),
          key: name,
          truthKey: JSON.stringify([key.split, key.target]),
        });
        seconds += SECONDS_PER_CELL + SECONDS_PER_LINK * truth.weight.length;
        const own = bytesOf(model.contribution);
        bytes = Math.max(bytes, own.node * truth.size + (BYTES_PER_LINK + own.drawnLink) * truth.weight.length);
      }
      return { key, job, layers: layers.right, model, extras };
    }),
  );
  const sweep = {
    networks: [...networks.keys()].map(({ ids, source, target, weight, ...layer }) => ({
      ...layerOf(layer),
      ids,
      source,
      target,
      weight,
    })),
    partitions: [...partitions.keys()].map(({ groups, groupOf, names }) => ({ groups, groupOf, names })),
    extras: allExtras,
  };
  const cure = "Use a machine with more memory, or score a coarser layer (--target).";
  return { cells, jobs, sweep, seconds, memory: { bytes, subject: "Scoring the largest network", cure } };
}

function predictionsIn({ key, predictions }: Setting, name: string): Result<Fit> {
  if (key.target !== null) {
    return fail(
      "missing-input",
      `Predictions are scored on the input's own nodes, and not on the target ${key.target}.`,
    );
  }
  const fit = predictions.get(name);
  return fit ? ok(fit) : fail("missing-split", `The predictions "${name}" have no rows for the split "${key.split}".`);
}

function numberIn<T>(numbers: Map<T, number>, item: T): number {
  if (!numbers.has(item)) numbers.set(item, numbers.size);
  return numbers.get(item) as number;
}

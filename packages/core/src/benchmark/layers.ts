import { aggregateNetwork, buildNetwork, type NamedNetwork } from "../data/network.js";
import { selectNodes } from "../data/nodes.js";
import { type Partition, partitionByLabel } from "../data/partition.js";
import type { NodeTable } from "../data/tables.js";
import type { Fit, Knowledge } from "../extension/model.js";
import { attributeSource } from "../knowledge/attributes.js";
import { EMPTY_NETWORK } from "../pipeline/fit-model.js";
import { DEFAULT_SEED } from "../pipeline/open-model.js";
import { partitionNodes } from "../pipeline/partition-nodes.js";
import { gravityMismatch } from "../pipeline/trust.js";
import type { Resolved } from "../registry/registry.js";
import { attempt, fail, isRegrainError, ok, RegrainError, type Result, unwrap, type Warning } from "../result.js";
import { describeUnmatched, nameSome } from "../text.js";
import { predictedFit } from "./predictions.js";
import { surveyOf } from "./reveal.js";
import type { BenchmarkInput, CellKey, Dataset } from "./types.js";

/** The target that stands for the input's own nodes. */
export const INPUT_NODES = "nodes";

/** The `aggregation` of a benchmark that has none. Its coarse layer is the whole network as one group. @internal */
export const NO_AGGREGATION: string = "none";

/** A layer to reconstruct and the coarse layer above it, shared by all models. */
export interface LayerPair {
  readonly truth: NamedNetwork;
  readonly nodes: NodeTable;
  readonly partition: Partition;
  readonly coarse: NamedNetwork;
  /** Without an aggregation, no model is told of the partition or the coarse layer. */
  readonly grouped: boolean;
  readonly gravityMismatch: number;
  /** What the surveys hand over. */
  readonly revealed: Partial<Knowledge>;
  /** The nodes' places and columns, as far as the model asks for them. */
  attributesFor(model: Resolved<"model">): Partial<Knowledge>;
}

export interface Setting {
  readonly key: Omit<CellKey, "model">;
  readonly layers: Result<LayerPair>;
  /** The dataset's predictions by name, on the input's own nodes. */
  readonly predictions: ReadonlyMap<string, Fit>;
}

interface Grouped {
  readonly partition: Partition;
  readonly network: NamedNetwork;
}

/** Every aggregation and target of one dataset. Each partition and each layer is built once. */
export function settingsOf(
  dataset: Dataset,
  input: BenchmarkInput,
  targets: readonly string[],
  warn: (warning: Warning) => void,
): Setting[] {
  const fine = buildNetwork(dataset.edges, input);
  const nodes = selectNodes(dataset.nodes, fine.ids);
  const aggregatorInput = { nodes, distances: input.distances };
  const cache = new Map<string, Grouped>();
  const group = (spec: string): Grouped => {
    if (!cache.has(spec)) {
      const partition = explainUnlisted(dataset, fine.ids, () =>
        partitionNodes(input.registry, spec, aggregatorInput, warn),
      );
      cache.set(spec, groupedBy(fine, partition));
    }
    return cache.get(spec) as Grouped;
  };

  const grouped = input.aggregations.length > 0;
  const whole = (): Grouped => groupedBy(fine, partitionByLabel(fine.ids.map(() => "all")));
  const survey = surveyOf(input.reveal ?? [], input.seed ?? DEFAULT_SEED);
  const layerPair = (target: string, truth: NamedNetwork, partition: Partition, coarse: NamedNetwork): LayerPair => {
    // Only the input's own nodes have attributes.
    const own =
      target === INPUT_NODES ? aggregatorInput : { nodes: { ids: truth.ids, columns: {} }, distances: undefined };
    return {
      truth,
      nodes: own.nodes,
      partition,
      coarse,
      grouped,
      gravityMismatch: gravityMismatch(truth, partition, coarse),
      revealed: survey(truth, partition, JSON.stringify([dataset.split ?? null, target])),
      attributesFor: attributeSource(own.nodes, own.distances, partition, warn),
    };
  };

  const layersOf = (aggregation: string, target: string): Result<LayerPair> => {
    if (fine.size === 0) return fail("empty-layer", EMPTY_NETWORK);
    const coarse = grouped ? group(aggregation) : whole();
    if (target === INPUT_NODES) return ok(layerPair(target, fine, coarse.partition, coarse.network));
    const { network, partition } = group(target);
    return attempt(() => {
      const nested = unwrap(nest(partition, coarse.partition, target, aggregation));
      return layerPair(target, network, nested, coarse.network);
    });
  };

  const predictions = predictionsOf(dataset, fine, warn);
  return (grouped ? input.aggregations : [NO_AGGREGATION]).flatMap((aggregation) =>
    targets.map((target) => ({
      key: { split: dataset.split ?? null, aggregation, target: target === INPUT_NODES ? null : target },
      layers: layersOf(aggregation, target),
      predictions,
    })),
  );
}

function groupedBy(fine: NamedNetwork, partition: Partition): Grouped {
  return { partition, network: { ...aggregateNetwork(fine, partition), ids: partition.names } };
}

function predictionsOf(
  { predictions = {}, edges, nodes, split }: Dataset,
  truth: NamedNetwork,
  warn: (warning: Warning) => void,
): Map<string, Fit> {
  return new Map(
    Object.entries(predictions).map(([name, table]) => {
      const title = `The predictions ${nameSome([name])}${split ? ` for the split ${nameSome([split])}` : ""}`;
      return [name, predictedFit(table, { title, truth, knownIds: edges.ids.concat(nodes?.ids ?? []) }, warn)];
    }),
  );
}

/** The coarse partition as one of the target's groups. */
function nest(target: Partition, coarse: Partition, targetSpec: string, coarseSpec: string): Result<Partition> {
  const groupOf = new Int32Array(target.groups).fill(-1);
  for (let node = 0; node < target.groupOf.length; node++) {
    const member = target.groupOf[node];
    if (groupOf[member] >= 0 && groupOf[member] !== coarse.groupOf[node]) {
      const both = nameSome([coarse.names[groupOf[member]], coarse.names[coarse.groupOf[node]]]);
      return fail(
        "not-nested",
        `The target ${targetSpec} does not nest in ${coarseSpec}: its group ${nameSome([target.names[member]])} spans ${both}. Choose a target that is finer than the aggregation.`,
      );
    }
    groupOf[member] = coarse.groupOf[node];
  }
  return ok({ groups: coarse.groups, groupOf, names: coarse.names });
}

// An aggregator sees only that values are missing; the likelier cause is an id that the node table spells otherwise.
function explainUnlisted(dataset: Dataset, ids: readonly string[], partition: () => Partition): Partition {
  try {
    return partition();
  } catch (error) {
    if (!isRegrainError(error) || !dataset.nodes) throw error;
    const listed = new Set(dataset.nodes.ids);
    const unlisted = ids.filter((id) => !listed.has(id));
    if (unlisted.length === 0) throw error;
    throw new RegrainError(error.code, `${error.message} The node table lacks ${describeUnmatched(unlisted, listed)}.`);
  }
}

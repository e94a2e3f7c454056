import type { Conventions, Network } from "../data/network.js";
import { type Partition, partitionByLabel } from "../data/partition.js";
import type { DistanceTable, EdgeTable, NodeTable } from "../data/tables.js";
import type { Registry } from "../registry/registry.js";
import { attempt, RegrainError, type Result, unwrap, type Warning } from "../result.js";
import { nameSome } from "../text.js";
import { coarseNetwork } from "./coarse-table.js";
import { describeFit, type FitSummary } from "./describe-fit.js";
import { fitModel } from "./fit-model.js";
import type { SavedModel } from "./fitted-model.js";
import { nodeLayer } from "./node-layer.js";
import { type OpenModel, openModel } from "./open-model.js";
import { partitionNodes } from "./partition-nodes.js";
import { resolveModel } from "./resolve-model.js";
import { gravityMismatch, mismatchWarnings } from "./trust.js";

export interface ReconstructInput extends Conventions {
  readonly registry: Registry;
  /** The model's SPEC. */
  readonly model: string;
  readonly nodes: NodeTable;
  /** Flows between groups, whose ids are the groups' names. */
  readonly coarse?: EdgeTable;
  /** In place of `coarse`, just its number of links. */
  readonly coarseLinks?: number;
  /** The number of fine links. */
  readonly links?: number;
  /** The SPEC of the aggregator that groups the nodes; by default their `group` column does. */
  readonly aggregation?: string;
  readonly distances?: DistanceTable;
  /** A label for the results, when this network is one of several. */
  readonly split?: string | null;
}

export interface ReconstructResult extends FitSummary {
  readonly split: string | null;
  readonly model: string;
  /** The number of nodes that have any flow. */
  readonly nodes: number;
  readonly totalStrength: number;
  readonly coarseNodes: number | null;
  readonly coarseLinks: number | null;
  readonly gravityMismatch: number | null;
}

export interface Reconstruction extends OpenModel {
  readonly result: ReconstructResult;
  readonly warnings: readonly Warning[];
  readonly model: SavedModel;
  /** The nodes that have any flow, sorted by id and numbered as in the ensemble. */
  readonly nodes: NodeTable;
  /** Each of those nodes' row in the table that was given. */
  readonly rows: Int32Array;
  readonly partition?: Partition;
  readonly coarse?: Network;
}

/** Fits a model to node totals and to what is known of the coarse layer or of the link count. */
export function reconstruct(input: ReconstructInput): Result<Reconstruction> {
  return attempt(() => {
    const { registry, model: spec, links, split = null } = input;
    resolveModel(registry, spec);
    checkConstraints(input);
    const warnings: Warning[] = [];
    const warn = (warning: Warning): void => void warnings.push(warning);

    const { layer, nodes, rows } = nodeLayer(input.nodes, input, warn);
    const grouped = input.coarse !== undefined || input.coarseLinks !== undefined || input.aggregation !== undefined;
    const partition = grouped && layer.size > 0 ? groupNodes(input, nodes, warn) : undefined;
    const coarse = input.coarse && partition && coarseNetwork(input.coarse, layer, partition, warn);
    const coarseLinks = coarse?.weight.length ?? input.coarseLinks;
    const fitted = unwrap(
      fitModel(registry, spec, layer, { partition, coarseFlows: coarse, coarseLinks, links }, warn),
    );
    const open = unwrap(openModel(fitted, registry));

    const mismatch = partition && coarse && coarseLinks ? gravityMismatch(layer, partition, coarse) : null;
    if (fitted.given.links === undefined) {
      if (mismatch !== null) warnings.unshift(...mismatchWarnings([{ where: "", mismatch }], registry));
      if (links !== undefined) warn(unusedLinks(spec));
    }
    const result: ReconstructResult = {
      split,
      model: spec,
      nodes: layer.size,
      totalStrength: layer.totalStrength,
      coarseNodes: partition?.groups ?? null,
      coarseLinks: coarseLinks ?? null,
      gravityMismatch: mismatch,
      ...describeFit(fitted, open.ensemble, registry),
    };
    const groupNames = fitted.given.partition && partition?.names;
    return {
      ...open,
      result,
      warnings,
      model: { ...fitted, ids: nodes.ids, groupNames, split },
      nodes,
      rows,
      partition,
      coarse,
    };
  });
}

function checkConstraints({ coarse, coarseLinks, links }: ReconstructInput): void {
  if (coarse === undefined && coarseLinks === undefined && links === undefined) {
    throw new RegrainError(
      "missing-input",
      "Strengths alone do not fix the density. Give the flows between groups (--coarse), their number of links (--coarse-links) or the number of fine links (--links).",
    );
  }
  if (coarse !== undefined && coarseLinks !== undefined) {
    throw new RegrainError(
      "bad-call",
      "Give either the coarse table (--coarse) or its number of links (--coarse-links), not both.",
    );
  }
}

function groupNodes(
  { registry, aggregation, distances }: ReconstructInput,
  nodes: NodeTable,
  warn: (warning: Warning) => void,
): Partition {
  if (aggregation !== undefined) return partitionNodes(registry, aggregation, { nodes, distances }, warn);
  const labels = nodes.columns.group;
  if (!labels) {
    const others = Object.keys(nodes.columns);
    const listing = others.length > 0 ? ` It has ${nameSome(others)}.` : "";
    throw new RegrainError(
      "missing-input",
      `The node table has no group column.${listing} Add one, or say how to group the nodes (--aggregate).`,
    );
  }
  const ungrouped = nodes.ids.filter((_, row) => !labels[row]);
  if (ungrouped.length > 0) {
    throw new RegrainError(
      "missing-group",
      `These nodes have no group: ${nameSome(ungrouped)}. Fill in their group column.`,
    );
  }
  return partitionByLabel(labels);
}

function unusedLinks(spec: string): Warning {
  const message = `The model "${spec}" did not use the fine link count. If it has the option calibrate=fine, that makes it do so.`;
  return { code: "unused-input", message };
}

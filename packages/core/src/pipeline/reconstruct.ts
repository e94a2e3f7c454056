import { aggregateLayer, type Layer } from "../data/layer.js";
import type { Given, Knowledge, Need } from "../extension/model.js";
import { attributeSource } from "../knowledge/attributes.js";
import { degreesOf } from "../knowledge/degrees.js";
import { claimsOf, numberScraps, scrapKnowledge } from "../knowledge/scraps.js";
import type { Resolved } from "../registry/registry.js";
import { attempt, RegrainError, type Result, unwrap, type Warning } from "../result.js";
import { coarseTable } from "../sources/coarse-table.js";
import { withDoubts } from "../sources/doubts.js";
import { type SettledSources, settleSources } from "../sources/settle.js";
import { allWorded } from "../wording/wording.js";
import { describeFit } from "./describe-fit.js";
import { fitModel } from "./fit-model.js";
import type { FittedModel, SavedModel } from "./fitted-model.js";
import { type GroupedLayer, groupNodes } from "./group-nodes.js";
import { type NodeLookup, nodeLookup } from "./look-up.js";
import { nodeLayer } from "./node-layer.js";
import { openModel } from "./open-model.js";
import type { ReconstructInput, Reconstruction, ReconstructResult } from "./reconstruct-types.js";
import { availableIn, needsOf, resolveModel } from "./resolve-model.js";
import { carriesCountOver, gravityMismatch, mismatchWarnings } from "./trust.js";

type Warn = (warning: Warning) => void;

/** Fits a model to node totals and to what is known of the coarse layer or of the link count. */
export function reconstruct(input: ReconstructInput): Result<Reconstruction & NodeLookup> {
  return attempt(() => {
    const { registry, model: spec, split = null } = input;
    const { model } = resolveModel(registry, spec);
    checkConstraints(input, model);
    const warnings: Warning[] = [];
    const warn: Warn = (warning) => void warnings.push(warning);

    const { grouped, settled, known } = gather(input, model, warn);
    const { nodes, rows, partition } = grouped;
    const { layer } = settled ?? grouped;
    const fitted = withDoubts({ ...grouped, ...settled }, () =>
      unwrap(fitModel(registry, spec, layer, known, warn, nodes.ids)),
    );
    const open = unwrap(openModel(fitted, registry));

    const coarse = partition && settled && { ...aggregateLayer(layer, partition), ...settled.flows };
    const mismatch = partition && coarse && known.coarseLinks ? gravityMismatch(layer, partition, coarse) : null;
    if (mismatch !== null && carriesCountOver(availableIn(fitted.given), fitted.fit.linkRange)) {
      warnings.unshift(...mismatchWarnings([{ where: "", mismatch }], registry, [spec]));
    }
    warnings.push(...unusedInputs(spec, known, fitted.given));
    const result: ReconstructResult = {
      split,
      model: spec,
      nodes: layer.size,
      totalStrength: layer.totalStrength,
      coarseNodes: partition?.groups ?? null,
      coarseLinks: known.coarseLinks ?? null,
      gravityMismatch: mismatch,
      ...describeFit(fitted, open.ensemble, registry),
      ...(settled?.reconciliation && { reconciliation: settled.reconciliation }),
    };
    return {
      ...open,
      ...nodeLookup(open.ensemble, nodes.ids, input.nodes.ids),
      result,
      warnings: allWorded(warnings),
      model: withNames(fitted, grouped, split),
      nodes,
      rows,
      partition,
      coarse,
    };
  });
}

/** Turns the user's tables into what a model can be told. */
function gather(
  input: ReconstructInput,
  model: Resolved<"model">,
  warn: Warn,
): { grouped: GroupedLayer; settled?: SettledSources; known: Partial<Knowledge> } {
  const takes = needsOf(model);
  const keepsTotals = Boolean(model.contribution.keepsTotals && input.coarse);
  const readsTable = takes.includes("coarseFlows") || takes.includes("coarseLinks");
  const grouped = groupNodes(input, nodeLayer(input.nodes, input, keepsTotals, warn), readsTable, warn);
  const { nodes, partition, missingSide } = grouped;
  const table = grouped.table && partition && coarseTable(grouped.table, grouped.layer, partition);
  const fillsCells = takes.includes("unknownCells");
  const scraps = numberScraps(input, grouped, input.nodes);
  const claims = partition && claimsOf(scraps, partition, grouped.layer.directed);
  const settled =
    table &&
    partition &&
    settleSources(
      { ...grouped, ids: nodes.ids, partition, table, claims, trust: input.trust, keepsTotals, fillsCells },
      warn,
    );
  const { layer } = settled ?? grouped;
  const known = withDoubts({ ...settled, missingSide }, () => ({
    partition,
    coarseFlows: settled?.flows,
    coarseLinks: settled?.flows.weight.length ?? input.coarseLinks,
    unknownCells: settled?.unknownCells,
    links: linkCount(input, layer),
    degrees: takes.includes("degrees") ? degreesOf(nodes, layer) : undefined,
    ...scrapKnowledge(scraps, { ...settled, layer, ids: nodes.ids, partition, missingSide }),
    ...attributeSource(nodes, input.distances, partition, warn)(model),
  }));
  return { grouped, settled, known };
}

function linkCount({ links, meanDegree }: ReconstructInput, { size, directed }: Layer): number | undefined {
  return meanDegree === undefined ? links : (meanDegree * size) / (directed ? 1 : 2);
}

function checkConstraints(
  { coarse, coarseLinks, links, meanDegree, trust }: ReconstructInput,
  model: Resolved<"model">,
): void {
  const refuse = (message: string): never => {
    throw new RegrainError("bad-call", message);
  };
  if (coarse !== undefined && coarseLinks !== undefined) {
    refuse("Give either the coarse table (--coarse) or its number of links (--coarse-links), not both.");
  }
  if (links !== undefined && meanDegree !== undefined) {
    refuse("Give either the number of links (--links) or the mean degree (--mean-degree), not both.");
  }
  if (trust !== undefined && coarse === undefined)
    refuse("--trust chooses between the nodes and a coarse table (--coarse).");
  const needsDensity = needsOf(model, []).some((need) => ["coarseFlows", "coarseLinks", "links"].includes(need));
  if (needsDensity && [coarse, coarseLinks, links, meanDegree].every((given) => given === undefined)) {
    throw new RegrainError(
      "missing-input",
      "Strengths alone do not fix the density. Give the flows between groups (--coarse), their number of links (--coarse-links) or the number of fine links (--links).",
    );
  }
}

const UNUSED: Readonly<Partial<Record<Need, string>>> = {
  links: "the fine link count. If it has the option calibrate=fine, that makes it do so.",
  knownPairs: "the known pairs. The model balanced does.",
  purchases: "the purchases by group. The model balanced does.",
  sales: "the sales by group. The model balanced does.",
};

function unusedInputs(spec: string, known: Partial<Knowledge>, given: Given): Warning[] {
  return (Object.keys(UNUSED) as Need[])
    .filter((need) => known[need] !== undefined && given[need] === undefined)
    .map((need) => ({ code: "unused-input", message: `The model "${spec}" did not use ${UNUSED[need]}` }));
}

function withNames(fitted: FittedModel, { nodes, partition }: GroupedLayer, split: string | null): SavedModel {
  const { name: names, group } = nodes.columns;
  const labelled = (groupLabels?: readonly string[]): Pick<SavedModel, "groupLabels"> =>
    groupLabels ? { groupLabels } : {};
  const groups = fitted.given.partition
    ? { groupNames: partition?.names }
    : labelled(partition ? nodes.ids.map((_, node) => partition.names[partition.groupOf[node]]) : group);
  return { ...fitted, ids: nodes.ids, ...groups, ...(names && { names }), split };
}

import type { Network } from "../data/network.js";
import type { Grouping } from "../data/partition.js";
import { ALL_NEEDS, type Knowledge, type Need } from "../extension/model.js";
import { demandsOf } from "../pipeline/resolve-model.js";
import type { Resolved } from "../registry/registry.js";

const OF_GROUPS: readonly Need[] = ["partition", "coarseLinks", "coarseFlows", "unknownCells", "purchases", "sales"];
const WITHOUT_GROUPS = ALL_NEEDS.filter((need) => !OF_GROUPS.includes(need));

export function needsGroups(model: Resolved<"model">): boolean {
  return demandsOf(model, WITHOUT_GROUPS).some((need) => OF_GROUPS.includes(need));
}

/** All that a model can be told in one cell. It gets the fine link count only if that is revealed or demanded. */
export function knowledgeOf(
  model: Resolved<"model">,
  { truth, partition, coarse, grouped }: { truth: Network; partition: Grouping; coarse: Network; grouped: boolean },
  extras: Partial<Knowledge>,
): Partial<Knowledge> {
  const links = demandsOf(model, grouped ? ALL_NEEDS : WITHOUT_GROUPS).includes("links")
    ? truth.weight.length
    : undefined;
  return { ...(grouped && { partition, coarseFlows: coarse, coarseLinks: coarse.weight.length }), links, ...extras };
}

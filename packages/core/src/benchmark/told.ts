import type { Network } from "../data/network.js";
import type { Grouping } from "../data/partition.js";
import { ALL_NEEDS, type Knowledge } from "../extension/model.js";
import { demandsOf } from "../pipeline/resolve-model.js";
import type { Resolved } from "../registry/registry.js";

/** All that a model can be told in one cell. It gets the fine link count only if that is revealed or demanded. */
export function knowledgeOf(
  model: Resolved<"model">,
  { truth, partition, coarse }: { truth: Network; partition: Grouping; coarse: Network },
  extras: Partial<Knowledge>,
): Partial<Knowledge> {
  const links = demandsOf(model, ALL_NEEDS).includes("links") ? truth.weight.length : undefined;
  return { partition, coarseFlows: coarse, coarseLinks: coarse.weight.length, links, ...extras };
}

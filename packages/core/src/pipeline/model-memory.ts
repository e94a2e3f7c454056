import { isRight } from "fp-ts/lib/Either.js";
import type { MemoryNeed } from "../execution/memory.js";
import type { Model } from "../extension/model.js";
import type { Registry } from "../registry/registry.js";
import { formatNumber } from "../text.js";
import type { FittedModel } from "./fitted-model.js";

type ModelBytes = Required<NonNullable<Model["bytesPer"]>>;

/** Most models keep a dozen numbers for a node, list two ends and two numbers, and stream their samples. */
const USUAL: ModelBytes = { node: 100, listedLink: 24, drawnLink: 0 };

export const bytesOf = (model: Pick<Model, "bytesPer">): ModelBytes => ({ ...USUAL, ...model.bytesPer });

export function bytesPer(registry: Registry, spec: string): ModelBytes {
  const model = registry.resolve("model", spec);
  // A model that is not loaded gets a better message when it is opened.
  return isRight(model) ? bytesOf(model.right.contribution) : USUAL;
}

/** What it takes to draw the largest likely sample, for a caller that holds `keptPerLink` bytes of each link. */
export function sampleNeed(
  registry: Registry,
  { spec, fit }: FittedModel,
  expectedLinks: number,
  keptPerLink = 0,
): MemoryNeed {
  const links = Math.ceil(fit.linkRange?.[1] ?? expectedLinks);
  const isGuessed = links > Math.ceil(expectedLinks);
  return {
    bytes: links * (bytesPer(registry, spec).drawnLink + keptPerLink),
    subject: `A sample of ${isGuessed ? "up to " : ""}${formatNumber(links)} links`,
    cure: `Use a machine with more memory${isGuessed ? ", or fit with the link count if you know it (--links or --mean-degree)" : ""}.`,
  };
}

import {
  type Aggregator,
  type AggregatorInput,
  attempt,
  codecs,
  type Dendrogram,
  type Partition,
  type Result,
  unwrap,
  type Warning,
} from "@regrain/core";
import { cutDendrogram } from "./cut.js";
import { singleLinkage } from "./single-linkage.js";

interface Linkage {
  readonly dendrogram: Result<Dendrogram>;
  readonly warnings: readonly Warning[];
}

// One tree serves every cut of a network.
const linkages = new WeakMap<AggregatorInput, Linkage>();

export const ultrametric: Aggregator<{ km: number }> = {
  name: "ultrametric",
  description: "Single-linkage regions from a distance table or from lat and lon, as in ultrametric:800",
  options: {
    km: { codec: codecs.number(0), description: "Nodes at most this far apart share a region" },
  },
  partition(input, { km }, warn): Result<Partition> {
    const { dendrogram, warnings } = linkageOf(input);
    for (const warning of warnings) warn(warning);
    return attempt(() => unwrap(cutDendrogram(unwrap(dendrogram), input.nodes.ids, km)));
  },
};

function linkageOf(input: AggregatorInput): Linkage {
  let linkage = linkages.get(input);
  if (!linkage) {
    const warnings: Warning[] = [];
    linkage = { dendrogram: singleLinkage(input, (warning) => warnings.push(warning)), warnings };
    linkages.set(input, linkage);
  }
  return linkage;
}

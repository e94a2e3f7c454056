import { type AggregatorInput, attempt, type Dendrogram, type Result, type Warning } from "@regrain/core";
import { dendrogramOf } from "./dendrogram.js";
import { sphereForest } from "./sphere/forest.js";
import { unitVectors } from "./sphere/geometry.js";
import { tableForest } from "./table/forest.js";
import { pairsAmong } from "./table/pairs.js";

/**
 * The single-linkage tree of the nodes, with heights in km: from the distance table if there is one, else from their
 * coordinates. It is their minimum spanning tree, read from the shortest edge up (Gower and Ross 1969).
 */
export function singleLinkage(
  { nodes, distances }: AggregatorInput,
  warn: (warning: Warning) => void = () => {},
): Result<Dendrogram> {
  return attempt(() =>
    dendrogramOf(
      distances
        ? tableForest(pairsAmong(nodes.ids, distances, warn), nodes.ids.length)
        : sphereForest(unitVectors(nodes)),
    ),
  );
}

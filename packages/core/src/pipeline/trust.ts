import { exactSum } from "@regrain/numerics";
import type { Layer } from "../data/layer.js";
import type { Grouping } from "../data/partition.js";
import type { Links } from "../data/tables.js";
import { blockMasses, innerMasses } from "../ensemble/masses.js";
import type { Registry } from "../registry/registry.js";
import type { Warning } from "../result.js";

/** Above this, a transferred link count was too low in most real networks tried. Below it, it still can be. */
export const MISMATCH_LIMIT: number = 0.4;

/** ½·Σ|F − M/W*| / ΣF over all block pairs: the share of the coarse flow that gravity puts in the wrong place. */
export function gravityMismatch(layer: Layer, partition: Grouping, flows: Links): number {
  const massOf = blockMasses(layer, partition);
  const [totalMass] = innerMasses(layer, { groups: 1, groupOf: new Int32Array(layer.size) });
  const gravity = flows.weight.map((_, link) => massOf(flows.source[link], flows.target[link]) / layer.totalStrength);
  const onLinks = exactSum(gravity.map((expected, link) => Math.abs(flows.weight[link] - expected)));
  const offLinks = Math.max(0, totalMass / layer.totalStrength - exactSum(gravity));
  return (onLinks + offLinks) / (2 * exactSum(flows.weight));
}

/** One warning for all the places that pass the limit. `where` is empty if there is only one place. */
export function mismatchWarnings(
  places: readonly { where: string; mismatch: number }[],
  registry: Registry,
): Warning[] {
  const high = places.filter(({ mismatch }) => mismatch > MISMATCH_LIMIT);
  if (high.length === 0) return [];
  const listed = high.slice(0, 10).map(({ where, mismatch }) => `${mismatch.toFixed(2)}${where && ` for ${where}`}`);
  const rest = high.length > listed.length ? `; and ${high.length - listed.length} more` : "";
  const suited = registry.list("model").filter(({ contribution }) => contribution.allowsForMismatch);
  const names = suited.map(({ contribution }) => contribution.name).join(", ");
  const message =
    `The coarse flows are far from what the strengths alone predict (gravity mismatch ${listed.join("; ")}${rest}; ` +
    `the limit is ${MISMATCH_LIMIT}). In such networks, a density carried over from the coarse layer gives a fine link ` +
    "count that is probably too low, often by a quarter or more. What helps: a finer coarse table, a known fine link " +
    `count, or a model that allows for this${names && ` (${names}, whose count can err either way)`}.`;
  return [{ code: "gravity-mismatch", message }];
}

import { exactSum } from "@regrain/numerics";
import type { Layer } from "../data/layer.js";
import type { Grouping } from "../data/partition.js";
import type { Links } from "../data/tables.js";
import { blockMasses, innerMasses } from "../ensemble/masses.js";
import type { Registry } from "../registry/registry.js";
import { parseSpec } from "../registry/spec.js";
import type { Warning } from "../result.js";
import { tableUnit } from "../sources/gaps.js";

/**
 * Above this, a transferred link count was too low in most real networks tried. Below it, it still can be.
 * @internal
 */
export const MISMATCH_LIMIT: number = 0.4;

/** ½·Σ|F − M/W*| / ΣF over all block pairs: the share of the coarse flow that gravity puts in the wrong place. */
export function gravityMismatch(layer: Layer, partition: Grouping, table: Links): number {
  const unit = tableUnit(layer, partition, table);
  const flows = { ...table, weight: table.weight.map((flow) => flow / unit) };
  const massOf = blockMasses(layer, partition);
  const [totalMass] = innerMasses(layer, { groups: 1, groupOf: new Int32Array(layer.size) });
  const gravity = flows.weight.map((_, link) => massOf(flows.source[link], flows.target[link]) / layer.totalStrength);
  const onLinks = exactSum(gravity.map((expected, link) => Math.abs(flows.weight[link] - expected)));
  const offLinks = Math.max(0, totalMass / layer.totalStrength - exactSum(gravity));
  return (onLinks + offLinks) / (2 * exactSum(flows.weight));
}

/** Whether a fit took its link count from the coarse layer without a range of its own, so that the mismatch bears on it. */
export function carriesCountOver(given: readonly string[], linkRange: unknown): boolean {
  return !linkRange && !given.includes("links") && (given.includes("coarseLinks") || given.includes("coarseFlows"));
}

/** One warning for all the places that pass the limit. `where` is empty if there is only one place. */
export function mismatchWarnings(
  places: readonly { where: string; mismatch: number }[],
  registry: Registry,
  running: readonly string[],
): Warning[] {
  const high = places.filter(({ mismatch }) => mismatch > MISMATCH_LIMIT);
  if (high.length === 0) return [];
  const listed = high.slice(0, 10).map(({ where, mismatch }) => `${mismatch.toFixed(2)}${where && ` for ${where}`}`);
  const rest = high.length > listed.length ? `; and ${high.length - listed.length} more` : "";
  const suited = registry.list("model").filter(({ contribution }) => contribution.allowsForMismatch);
  const runningNames = running.map((spec) => parseSpec(spec).name);
  const names = suited.map(({ contribution }) => contribution.name).filter((name) => !runningNames.includes(name));
  const other = names.length > 0 ? ` So does a model that allows for this: ${names.join(" or ")}.` : "";
  const message =
    `The coarse flows are far from what the strengths alone predict (gravity mismatch ${listed.join("; ")}${rest}; ` +
    `the limit is ${MISMATCH_LIMIT}). In such networks, a density carried over from the coarse layer gives a fine link ` +
    "count that is probably too low, often by a quarter or more. A finer coarse table or a known fine link " +
    `count helps.${other}`;
  return [{ code: "gravity-mismatch", message }];
}

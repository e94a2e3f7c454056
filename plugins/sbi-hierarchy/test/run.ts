import { createRegistry, unwrap } from "@regrain/core";
import plugin from "../src/index.js";

const registry = unwrap(createRegistry([plugin]));

/** Each node's group name, or the failure, and the warnings. */
export function run(spec, ids, columns = {}, tableLabels = undefined) {
  const { contribution, options } = unwrap(registry.resolve("aggregator", spec));
  const warnings = [];
  const result = contribution.partition({ nodes: { ids, columns }, tableLabels }, options, (warning) =>
    warnings.push(warning),
  );
  const groups = result.right && Array.from(result.right.groupOf, (group) => result.right.names[group]);
  return { groups, ...(tableLabels && { partition: result.right }), failure: result.left, warnings };
}

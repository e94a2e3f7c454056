import type { Partition } from "../data/partition.js";
import type { AggregatorInput } from "../extension/aggregator.js";
import { culprit, pluginFault, resultOf } from "../registry/blame.js";
import type { Registry } from "../registry/registry.js";
import { unwrap, type Warning } from "../result.js";

/** Runs the aggregator that `spec` names, and checks that it gave a partition. */
export function partitionNodes(
  registry: Registry,
  spec: string,
  input: AggregatorInput,
  warn: (warning: Warning) => void,
): Partition {
  const aggregator = unwrap(registry.resolve("aggregator", spec));
  const who = culprit(aggregator);
  const partition = resultOf(who, () => aggregator.contribution.partition(input, aggregator.options, warn));
  const problem = partitionProblem(partition, input.nodes.ids.length);
  if (problem) throw pluginFault(who, `${problem}. partitionByLabel() makes a valid partition.`);
  return partition;
}

function partitionProblem(partition: Partition, size: number): string | undefined {
  if (!(partition?.groupOf instanceof Int32Array) || partition.groupOf.length !== size) {
    return "groupOf must be an Int32Array with one group per node";
  }
  const { groups, groupOf, names } = partition;
  if (names?.length !== groups || new Set(names).size !== groups) return "each group needs a name of its own";
  const used = new Uint8Array(groups);
  for (let node = 0; node < size; node++) {
    if (groupOf[node] < 0 || groupOf[node] >= groups)
      return `node ${node} is in group ${groupOf[node]}, which does not exist`;
    used[groupOf[node]] = 1;
  }
  return used.includes(0) ? `group "${names[used.indexOf(0)]}" is empty` : undefined;
}

import { aggregateNetwork, buildNetwork, type Conventions } from "../data/network.js";
import { selectNodes } from "../data/nodes.js";
import type { DistanceTable, EdgeTable, NodeTable } from "../data/tables.js";
import type { Registry } from "../registry/registry.js";
import { attempt, RegrainError, type Result, type Warning } from "../result.js";
import { nameSome } from "../text.js";
import { allWorded } from "../wording/wording.js";
import { EMPTY_NETWORK } from "./fit-model.js";
import { partitionNodes } from "./partition-nodes.js";

export interface CoarsenInput extends Conventions {
  readonly registry: Registry;
  readonly edges: EdgeTable;
  readonly nodes?: NodeTable;
  readonly distances?: DistanceTable;
  /** The SPEC of the aggregator. */
  readonly aggregation: string;
}

/** The two tables that `reconstruct` takes, and the number of links that they hide. */
export interface Coarsened {
  /** The nodes that have any flow, with their attributes, their strengths and the column `group`. */
  readonly nodes: NodeTable;
  readonly coarse: EdgeTable;
  readonly links: number;
  readonly warnings: readonly Warning[];
}

/** Hides a known network behind node totals and a table of flows between groups. */
export function coarsen(input: CoarsenInput): Result<Coarsened> {
  return attempt(() => {
    const { registry, edges, aggregation, distances } = input;
    const warnings: Warning[] = [];
    const warn = (warning: Warning): void => void warnings.push(warning);
    const network = buildNetwork(edges, input);
    if (network.size === 0) throw new RegrainError("empty-layer", EMPTY_NETWORK);
    const looped = network.selfLoops
      ? []
      : edges.source.filter((node, row) => node === edges.target[row] && edges.weight[row] > 0);
    if (looped.length > 0) {
      const names = nameSome([...new Set(looped)].map((node) => edges.ids[node]));
      warn({
        code: "loops-dropped",
        message: `The flows of ${names} to themselves are left out. To keep them, give --self-loops.`,
      });
    }

    const { ids, columns, lat, lon } = selectNodes(input.nodes, network.ids);
    const partition = partitionNodes(registry, aggregation, { nodes: { ids, columns, lat, lon }, distances }, warn);
    const group = Array.from(partition.groupOf, (at) => partition.names[at]);
    const isRegrouped = columns.group?.some((name, node) => name !== group[node]);
    const { out, in: into } = network.strength;
    const { source, target, weight } = aggregateNetwork(network, partition);
    return {
      nodes: {
        ids,
        columns: { ...columns, ...(isRegrouped && { original_group: columns.group }), group },
        ...(network.directed ? { strengthOut: out, strengthIn: into } : { strength: out }),
        lat,
        lon,
      },
      coarse: { ids: partition.names, source, target, weight },
      links: network.weight.length,
      warnings: allWorded(warnings),
    };
  });
}

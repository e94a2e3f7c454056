import {
  blockMasses,
  fail,
  formatNumber,
  type Given,
  type Grouping,
  type Layer,
  ok,
  type Result,
  tableUnit,
} from "@regrain/core";

export const TABLE_NEEDS = ["partition", "coarseFlows"] as const;
export type TableNeed = (typeof TABLE_NEEDS)[number];

/** A pair of groups with a flow. */
export interface Block {
  readonly from: number;
  readonly to: number;
  /** M, the summed mass of its fine pairs. */
  readonly mass: number;
  /** F, with the flow inside a group counted once. */
  readonly flow: number;
}

/** The coarse table, set against the nodes that must carry its flows. */
export interface Table {
  readonly layer: Layer;
  readonly partition: Grouping;
  readonly blocks: readonly Block[];
  /** What one unit of the strengths is in the flows. */
  readonly unit: number;
}

export function tableOf(
  { layer, partition, coarseFlows }: Given<TableNeed>,
  groupName: (group: number) => string = String,
): Result<Table> {
  const { source, target, weight } = coarseFlows;
  const massOf = blockMasses(layer, partition);
  const blocks = Array.from(weight, (flow, link): Block => {
    return { from: source[link], to: target[link], mass: massOf(source[link], target[link]), flow };
  }).filter(({ flow }) => flow > 0);
  if (blocks.length === 0) {
    return fail("empty-layer", "The coarse table has no positive flow, so there is nothing to spread over the nodes.");
  }
  const stranded = blocks.filter(({ mass }) => mass === 0);
  if (stranded.length > 0) return impossibleFlows(stranded, layer, groupName);
  return ok({ layer, partition, blocks, unit: tableUnit(layer, partition, coarseFlows) });
}

function impossibleFlows(
  [{ from, to, flow }, ...others]: readonly Block[],
  layer: Layer,
  groupName: (group: number) => string,
): Result<never> {
  const [where, cure] =
    from === to && !layer.selfLoops
      ? [
          `inside group "${groupName(from)}", which has no two distinct nodes to send and receive it`,
          "If a node can send flow to itself, give --self-loops; otherwise take this flow out of the table and the strengths.",
        ]
      : [
          `from group "${groupName(from)}" to "${groupName(to)}", but the nodes of the first send nothing or those of the second receive nothing`,
          "Check the nodes' strengths and groups, and the direction of the table.",
        ];
  const more = others.length > 0 ? ` (and ${formatNumber(others.length)} more that no pair of nodes can carry)` : "";
  return fail("impossible-flow", `The coarse table has a flow of ${formatNumber(flow)} ${where}${more}. ${cure}`);
}

/** How many fine pairs can link: those with a mass, in a block pair with a flow. */
export function possibleLinks({ layer, partition, blocks }: Table): number {
  const [senders, receivers, both] = [0, 1, 2].map(() => new Float64Array(partition.groups));
  for (let node = 0; node < layer.size; node++) {
    const group = partition.groupOf[node];
    const sends = Math.sign(layer.strength.out[node]);
    const receives = Math.sign(layer.strength.in[node]);
    senders[group] += sends;
    receivers[group] += receives;
    both[group] += sends * receives;
  }
  let count = 0;
  for (const { from, to } of blocks) {
    const ordered = senders[from] * receivers[to];
    if (from !== to) count += ordered;
    else count += (ordered - both[from]) / (layer.directed ? 1 : 2) + (layer.selfLoops ? both[from] : 0);
  }
  return count;
}

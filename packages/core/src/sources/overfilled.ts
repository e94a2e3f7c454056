import { aggregateLayer, type Layer } from "../data/layer.js";
import type { Grouping } from "../data/partition.js";
import type { Links } from "../data/tables.js";
import { formatNumber, nameSome } from "../text.js";

/** A group whose inner flow is more than distinct nodes can carry, because one node has too much of its totals. */
export interface Overfilled {
  readonly group: number;
  readonly node: number;
  readonly flow: number;
  readonly most: number;
}

/** Without loops, each inner link has an end at some node other than k, for any k. No other bound can fail. */
export function overfilledGroups(layer: Layer, partition: Grouping, flows: Links, tolerance: number): Overfilled[] {
  if (layer.selfLoops) return [];
  const { out, in: into } = layer.strength;
  const largest = new Int32Array(partition.groups).fill(-1);
  for (let node = 0; node < layer.size; node++) {
    const rival = largest[partition.groupOf[node]];
    if (rival < 0 || out[node] + into[node] > out[rival] + into[rival]) largest[partition.groupOf[node]] = node;
  }
  const without = (values: Float64Array): Float64Array => {
    const rest = values.slice();
    for (const node of largest) rest[node] = 0;
    return rest;
  };
  const others = aggregateLayer({ ...layer, strength: { out: without(out), in: without(into) } }, partition).strength;
  const overfilled: Overfilled[] = [];
  flows.source.forEach((group, cell) => {
    if (group !== flows.target[cell]) return;
    const [flow, most] = [flows.weight[cell], others.out[group] + (layer.directed ? others.in[group] : 0)];
    if (flow > most * (1 + tolerance)) overfilled.push({ group, node: largest[group], flow, most });
  });
  return overfilled;
}

export function describeOverfilled(
  [{ group, node, flow, most }, ...others]: readonly Overfilled[],
  ids: readonly string[],
  names: readonly string[],
): string {
  const name = nameSome([ids[node]]);
  const reason =
    most > 0
      ? `can hold at most ${formatNumber(most)} between distinct nodes: that is all that its nodes other than ${name} have`
      : `has only the node ${name} to carry it`;
  const more = others.length > 0 ? ` The same goes for ${nameSome(others.map((other) => names[other.group]))}.` : "";
  return (
    `No network has these totals. Group ${nameSome([names[group]])} has an inner flow of ${formatNumber(flow)}, but ${reason}.` +
    `${more} If a node can send flow to itself, give --self-loops. Otherwise take what ${name} sends to itself out of ` +
    "its totals and out of the table."
  );
}

import type { Grouping, Network } from "@regrain/core";
import type { Rule } from "../cascade/cascade.js";
import { type Channels, channelsOf, groupBy } from "../cascade/channels.js";
import type { KindOf } from "./input-kinds.js";

/** From suppliers to buyers. A buyer's linear inputs share its first slot, and each essential group has its own. */
export function supplyChannels(
  network: Network,
  { groups, groupOf }: Grouping,
  kindOf: KindOf,
  costs: Float64Array,
): Channels {
  const { size, source, target, weight, strength } = network;
  const { start, order } = groupBy(target, size);
  const slots = new Int32Array(weight.length);
  const owners: number[] = [];
  const bought: number[] = [];
  const latestSlot = new Int32Array(groups).fill(-1);
  for (let buyer = 0; buyer < size; buyer++) {
    for (let at = start[buyer]; at < start[buyer + 1]; at++) {
      const link = order[at];
      const group = groupOf[source[link]];
      slots[link] = buyer;
      if (kindOf(group, groupOf[buyer]) !== "essential") continue;
      if (latestSlot[group] < 0 || owners[latestSlot[group]] !== buyer) {
        latestSlot[group] = owners.push(buyer) - 1;
        bought.push(0);
      }
      bought[latestSlot[group]] += weight[link];
      slots[link] = size + latestSlot[group];
    }
  }
  const shareOf = (link: number): number => {
    const buyer = target[link];
    if (slots[link] >= size) return (weight[link] / bought[slots[link] - size]) * (strength.in[buyer] / costs[buyer]);
    return kindOf(groupOf[source[link]], groupOf[buyer]) === "linear" ? weight[link] / costs[buyer] : 0;
  };
  return channelsOf(size, source, slots, shareOf, owners);
}

/** A supplier's loss reaches its buyers only by its share of what its group still sells. */
export function replaceableSuppliers(
  sales: Float64Array,
  { groups, groupOf }: Grouping,
): Pick<Rule, "passed" | "review"> {
  const market = new Float64Array(groups);
  for (let node = 0; node < sales.length; node++) market[groupOf[node]] += sales[node];
  const left = market.slice();
  return {
    review(reached, loss): void {
      left.set(market);
      for (const node of reached) left[groupOf[node]] -= sales[node] * loss[node];
    },
    passed: (node, loss) => (sales[node] < left[groupOf[node]] ? (loss * sales[node]) / left[groupOf[node]] : loss),
  };
}

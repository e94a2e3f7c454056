/**
 * The ways by which losses travel. A node that passes on a loss x adds `share` · x to each of its channels' slots, and
 * a node is as badly hit as the worst of its slots. Slot i belongs to node i; any further ones follow.
 */
export interface Channels {
  readonly size: number;
  /** The channels of node i are `start[i]` … `start[i + 1]` − 1. */
  readonly start: Int32Array;
  readonly slot: Int32Array;
  readonly share: Float64Array;
  readonly owner: Int32Array;
}

/** One channel for each link, from `senders[link]` to `slots[link]`. */
export function channelsOf(
  size: number,
  senders: Int32Array,
  slots: Int32Array,
  shareOf: (link: number) => number,
  furtherOwners: readonly number[] = [],
): Channels {
  const { start, order } = groupBy(senders, size);
  const share = new Float64Array(order.length);
  for (let at = 0; at < order.length; at++) {
    share[at] = shareOf(order[at]);
    order[at] = slots[order[at]];
  }
  const owner = new Int32Array(size + furtherOwners.length).map((_, at) => (at < size ? at : furtherOwners[at - size]));
  return { size, start, slot: order, share, owner };
}

/** A counting sort: the places of key k are `order[start[k]]` … `order[start[k + 1] − 1]`. */
export function groupBy(keys: Int32Array, count: number): { start: Int32Array; order: Int32Array } {
  const start = new Int32Array(count + 1);
  for (let at = 0; at < keys.length; at++) start[keys[at] + 1]++;
  for (let key = 0; key < count; key++) start[key + 1] += start[key];
  const [next, order] = [start.slice(), new Int32Array(keys.length)];
  for (let at = 0; at < keys.length; at++) order[next[keys[at]]++] = at;
  return { start, order };
}

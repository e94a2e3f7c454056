import type { Channels } from "../cascade/channels.js";

/** With a half-life this long, any failure creeps on towards total collapse. */
export const CREEPING = 50;

/** The steps, up to `CREEPING`, in which a loss of 1 everywhere fades to half once its cause is gone. */
export function halfLife({ size, start, slot, share, owner }: Channels, weights: Float64Array): number {
  const loss = new Float64Array(size).fill(1);
  const hit = new Float64Array(owner.length);
  for (let step = 1; step < CREEPING; step++) {
    hit.fill(0);
    for (let node = 0; node < size; node++) {
      for (let at = start[node]; at < start[node + 1]; at++) hit[slot[at]] += share[at] * loss[node];
    }
    loss.fill(0);
    for (let at = 0; at < hit.length; at++) loss[owner[at]] = Math.min(1, Math.max(loss[owner[at]], hit[at]));
    if (loss.reduce((sum, left, node) => sum + left * weights[node], 0) < 0.5) return step;
  }
  return CREEPING;
}

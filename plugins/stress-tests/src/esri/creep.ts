import type { Channels } from "../cascade/channels.js";

const STEPS = 50;
const MOST_LEFT = 0.5;

/**
 * Whether losses go round without fading, so that any failure creeps on towards total collapse. It lets a loss of 1
 * everywhere run on with no cause, and sees how much is left.
 */
export function creeps({ size, start, slot, share, owner }: Channels, weights: Float64Array): boolean {
  const loss = new Float64Array(size).fill(1);
  const hit = new Float64Array(owner.length);
  for (let step = 0; step < STEPS; step++) {
    hit.fill(0);
    for (let node = 0; node < size; node++) {
      for (let at = start[node]; at < start[node + 1]; at++) hit[slot[at]] += share[at] * loss[node];
    }
    loss.fill(0);
    for (let at = 0; at < hit.length; at++) loss[owner[at]] = Math.min(1, Math.max(loss[owner[at]], hit[at]));
    if (loss.reduce((sum, left, node) => sum + left * weights[node], 0) < MOST_LEFT) return false;
  }
  return true;
}

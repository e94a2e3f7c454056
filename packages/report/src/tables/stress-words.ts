import type { NodeLabels, Stress, StressResult } from "@regrain/core";
import { amount, shorten } from "../format.js";

/** The id tells nodes apart whose names start alike. `room` is for the name. */
export function nameOf(id: string, name: string | null, room = 34): string {
  return name && name !== id ? `${shorten(name, room)} (${shorten(id, 20)})` : shorten(id, 50);
}

export const labelAt = ({ ids, names }: NodeLabels, node: number, room?: number): string =>
  nameOf(ids[node], names[node], room);

export const leaders = ({ ranking }: StressResult, most: number): number[] => [...ranking.subarray(0, most)];

/** How a result's values are shown. */
export function unitOf({ inShares }: StressResult): { scale: number; suffix: string; text(value: number): string } {
  if (!inShares) return { scale: 1, suffix: "", text: amount };
  const text = (share: number): string =>
    share === 0 ? "0%" : share >= 0.9995 && share <= 1 ? "100%" : `${(100 * share).toPrecision(3)}%`;
  return { scale: 100, suffix: " (%)", text };
}

export function quantityOf({ shock }: Stress, { inShares }: StressResult): string {
  return shock ? "Loss" : inShares ? "Impact" : "Value";
}

export function flowsSentence({ flows, reversed }: StressResult): string {
  return reversed ? `The flows were turned round, after which ${flows}.` : `A flow means that ${flows}.`;
}

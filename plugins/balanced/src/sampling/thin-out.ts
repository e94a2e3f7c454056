import type { Random } from "@regrain/core";
import type { Draft } from "./draft.js";
import { canSwap } from "./swap.js";

/** The search for a swap ends after this many tries per link without one. */
const PATIENCE = 40;

/**
 * The way of last resort, where so much is known that few networks fit. It starts from the expected flows, which do, and
 * moves flow around random rectangles until one side is empty. That keeps every total, and each pair's mean too.
 */
export function thinOut(draft: Draft, links: number, random: Random): void {
  const { groupOf } = draft.law.flows.frame.problem;
  fillWithExpected(draft);
  const touching = new Map<number, number[]>();
  const groupsOf = (link: number): number[] => [groupOf[draft.source(link)], groupOf[draft.target(link)]];
  const all = Array.from({ length: draft.length }, (_, link) => link);
  for (const link of all)
    for (const group of groupsOf(link)) (touching.get(group) ?? touching.set(group, []).get(group))?.push(link);

  for (let [left, idle] = [all.length, 0]; left > links && idle < PATIENCE * left; idle++) {
    const first = drawLiving(all, draft, random);
    const second = drawLiving(touching.get(groupsOf(first)[Math.floor(2 * random())]) ?? [], draft, random);
    const [i, j] = [draft.source(first), draft.target(first)];
    const isTurned = !draft.law.flows.frame.problem.layer.directed && random() < 0.5;
    const [k, l] = isTurned
      ? [draft.target(second), draft.source(second)]
      : [draft.source(second), draft.target(second)];
    if (!canSwap(draft.law, [i, j], [k, l])) continue;
    const corners = [first, second, draft.link(i, l), draft.link(k, j)];
    const { weight } = draft;
    if (new Set(corners).size < 4 || corners.some((link) => !(weight[link] > 0))) continue;
    const [down, up] = [
      Math.min(weight[corners[0]], weight[corners[1]]),
      Math.min(weight[corners[2]], weight[corners[3]]),
    ];
    const amount = random() * (down + up) < up ? -down : up;
    for (const [corner, link] of corners.entries()) draft.load(link, corner < 2 ? amount : -amount);
    left -= corners.filter((link) => weight[link] === 0).length;
    idle = 0;
  }
}

function fillWithExpected(draft: Draft): void {
  const { law, margins } = draft;
  const { size, directed } = law.flows.frame.problem.layer;
  draft.clear(margins.targets);
  draft.room.set(margins.targets);
  for (const { source, target, flow } of margins.reserved) draft.load(draft.link(source, target), law.weight - flow);
  for (let source = 0; source < size; source++) {
    for (let target = directed ? 0 : source; target < size; target++) {
      const link = draft.link(source, target);
      if (link >= margins.reserved.length) draft.load(link, law.weight);
    }
  }
}

/** Drops the links without weight that it comes across. The list must have one with. */
function drawLiving(links: number[], { weight }: Draft, random: Random): number {
  for (;;) {
    const at = Math.floor(random() * links.length);
    if (weight[links[at]] > 0) return links[at];
    links[at] = links[links.length - 1];
    links.pop();
  }
}

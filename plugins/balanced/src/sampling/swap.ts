import type { Random } from "@regrain/core";
import type { Law } from "../links/law.js";
import type { Draft } from "./draft.js";
import { type Leg, MET } from "./route.js";

/**
 * Places legs whose pair may not link, such as loops. To place i → j it takes flow off a link k → l that shares a group
 * with it at one end, and adds that to i → l and k → j. All other totals stay as they were.
 */
export function swapIn(draft: Draft, legs: readonly Leg[], random: Random): void {
  if (legs.length === 0) return;
  const { groupOf } = draft.law.flows.frame.problem;
  const touching = new Map(
    legs.flatMap(({ source, target }) => [source, target].map((node) => [groupOf[node], [] as number[]])),
  );
  for (let link = 0; link < draft.length; link++) {
    const [from, to] = [groupOf[draft.source(link)], groupOf[draft.target(link)]];
    touching.get(from)?.push(link);
    if (to !== from) touching.get(to)?.push(link);
  }
  for (const leg of legs) {
    const lists = [...new Set([leg.source, leg.target].map((node) => touching.get(groupOf[node]) as number[]))];
    let left = leg.amount;
    // A link that can take it all adds two links at most, so heavy ones are tried first.
    for (const share of [1, 0.1, 0]) {
      for (const links of lists) {
        const offset = Math.floor(random() * links.length);
        for (let at = 0; at < links.length && left > MET * leg.amount; at++) {
          const link = links[(offset + at) % links.length];
          if (draft.weight[link] > share * left) left -= swapWith(draft, leg, link, Math.min(left, draft.weight[link]));
        }
      }
    }
  }
}

/** Returns the amount that was placed: all, or nothing. */
function swapWith(draft: Draft, { source: i, target: j }: Leg, link: number, amount: number): number {
  const ends: Ends = [draft.source(link), draft.target(link)];
  const turns: Ends[] = draft.law.flows.frame.problem.layer.directed ? [ends] : [ends, [ends[1], ends[0]]];
  const [k, l] = turns.find((turn) => canSwap(draft.law, [i, j], turn)) ?? [];
  if (k === undefined || l === undefined) return 0;
  draft.load(link, -amount);
  draft.load(draft.link(i, l), amount);
  draft.load(draft.link(k, j), amount);
  return amount;
}

type Ends = readonly [source: number, target: number];

/** Whether i → l and k → j are open, and add to the same totals as i → j and k → l. */
export function canSwap(law: Law, [i, j]: Ends, [k, l]: Ends): boolean {
  const { groupOf, ports } = law.flows.frame.problem;
  const [I, J, K, L] = [groupOf[i], groupOf[j], groupOf[k], groupOf[l]];
  return (
    (K === I || L === J) &&
    [i, k].every((node) => ports.out.portOf(node, J) === ports.out.portOf(node, L)) &&
    [j, l].every((node) => ports.in.portOf(node, I) === ports.in.portOf(node, K)) &&
    law.between(i, l).cell >= 0 &&
    law.between(k, j).cell >= 0
  );
}

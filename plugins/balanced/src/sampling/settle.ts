import { rankPositive } from "@regrain/numerics";
import { BATCH, prefetch, toPlaces } from "../vectors.js";
import type { Draft } from "./draft.js";

/** A margin whose links meet no room elsewhere offers the rest to its other links, so many times. */
const OFFERS = 4;
const FULL = 1e-13;

const margins = new Int32Array(BATCH);

/**
 * Gives the weights their final size, without overfilling any margin. The smallest margins go first and get just what
 * they need, so what cannot be placed is left with a few large ones.
 */
export function settler(targets: Float64Array): (draft: Draft) => void {
  const rising = rankPositive(targets).nodes.reverse();
  const rankOf = new Int32Array(targets.length);
  for (let rank = 0; rank < rising.length; rank++) rankOf[rising[rank]] = rank;

  return (draft) => {
    const { links, starts } = linksByOwner(draft, rankOf);
    const wishes = draft.weight.slice(0, draft.length);
    draft.weight.fill(0);
    draft.room.set(draft.targets);
    for (let rank = 0, fetched = 0; rank < rising.length; rank++) {
      const margin = rising[rank];
      for (; fetched < starts[rank + 1]; fetched += BATCH)
        prefetchLinks(draft, links.subarray(fetched, fetched + BATCH), wishes);
      for (let offer = 0; offer < OFFERS && draft.room[margin] > FULL * draft.targets[margin]; offer++) {
        offerRoom(draft, margin, links, starts[rank], starts[rank + 1], wishes);
      }
    }
  };
}

function prefetchLinks({ ends, weight, room }: Draft, links: Int32Array, wishes: Float64Array): void {
  for (let end = 0; end < 4; end++) {
    for (let at = 0; at < links.length; at++) margins[at] = ends[4 * links[at] + end];
    prefetch(room, margins.subarray(0, links.length));
  }
  for (const values of [weight, wishes]) prefetch(values, links);
}

function offerRoom(
  draft: Draft,
  margin: number,
  links: Int32Array,
  start: number,
  end: number,
  wishes: Float64Array,
): void {
  const { ends } = draft;
  let wished = 0;
  for (let at = start; at < end; at++) {
    const first = 4 * links[at];
    const isTwice =
      (ends[first] === margin && ends[first + 1] === margin) ||
      (ends[first + 2] === margin && ends[first + 3] === margin);
    wished += (isTwice ? 2 : 1) * wishes[links[at]];
  }
  const room = draft.room[margin];
  for (let at = start; at < end && wished > 0; at++) {
    const link = links[at];
    const share = room * (wishes[link] / wished);
    const most = draft.roomFor(link);
    if (most < share) wishes[link] = 0;
    // What rounding leaves of a full margin is no link.
    if (most > FULL * share) draft.load(link, Math.min(share, most));
  }
}

/** A counting sort of the links by the smallest of their margins. */
function linksByOwner({ ends, length }: Draft, rankOf: Int32Array): { links: Int32Array; starts: Int32Array } {
  const [places, links] = [new Int32Array(length), new Int32Array(length)];
  for (let link = 0, at = 0; link < length; link++, at += 4) {
    places[link] = Math.min(rankOf[ends[at]], rankOf[ends[at + 1]], rankOf[ends[at + 2]], rankOf[ends[at + 3]]);
  }
  const starts = toPlaces(places, rankOf.length);
  for (let link = 0; link < length; link++) links[places[link]] = link;
  return { links, starts };
}

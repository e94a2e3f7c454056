import type { Layout } from "../ensemble/layout.js";
import { SIDES } from "../problem/ports.js";
import { toPlaces } from "../vectors.js";
import type { Margins } from "./margins.js";

/** Links with four margins each, and the totals of the margins. */
export interface Weighted {
  readonly length: number;
  readonly ends: Int32Array;
  readonly weight: Float64Array;
  readonly targets: Float64Array;
}

/** A tile has 2^15 sources and as many targets, which a processor's own cache holds. */
const TILE_BITS = 15;

/**
 * Lets `reweigh` work on a copy that is quick to pass over many times, and takes its weights back. A link's margins are
 * anywhere in memory, and waiting for them would take most of a pass. So the copy numbers the ports group by group, and
 * takes the links one *tile* of neighbouring sources and neighbouring targets at a time.
 */
export function tiler(layout: Layout, margins: Margins): (links: Weighted, reweigh: (copy: Weighted) => void) => void {
  const numberOf = numberByGroup(layout, margins);
  const across = (margins.firstSlot.out >> TILE_BITS) + 1;

  return ({ length, ends, weight, targets }, reweigh) => {
    const copy = {
      length,
      ends: new Int32Array(4 * length),
      weight: new Float64Array(length),
      targets: new Float64Array(targets.length),
    };
    for (let margin = 0; margin < targets.length; margin++) copy.targets[numberOf[margin]] = targets[margin];
    const places = new Int32Array(length);
    for (let link = 0; link < length; link++) {
      places[link] = (numberOf[ends[4 * link + 1]] >> TILE_BITS) * across + (numberOf[ends[4 * link]] >> TILE_BITS);
    }
    toPlaces(places, across * across);
    for (let link = 0; link < length; link++) {
      for (let end = 0; end < 4; end++) copy.ends[4 * places[link] + end] = ends[4 * link + end];
      copy.weight[places[link]] = weight[link];
    }
    for (let end = 0; end < 4 * length; end++) copy.ends[end] = numberOf[copy.ends[end]];
    reweigh(copy);
    for (let link = 0; link < length; link++) weight[link] = copy.weight[places[link]];
  };
}

function numberByGroup({ runs }: Layout, { firstPort, targets }: Margins): Int32Array {
  const numberOf = new Int32Array(targets.length).fill(-1);
  let next = 0;
  const number = (margin: number): void => {
    if (numberOf[margin] < 0) numberOf[margin] = next++;
  };
  for (const side of SIDES) for (const port of runs[side].ports) number(firstPort[side] + port);
  for (let margin = 0; margin < numberOf.length; margin++) number(margin);
  return numberOf;
}

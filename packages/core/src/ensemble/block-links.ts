import type { Random } from "@regrain/numerics";
import { samplePairs } from "@regrain/numerics/internal";
import { type Block, checkRising } from "./block.js";
import type { Pair } from "./ensemble.js";
import type { Geometry } from "./geometry.js";

/** `Ensemble.drawLinks`, in O(N + L). */
export function drawBlockLinks(
  geometry: Geometry,
  blocks: readonly Block[],
  random: Random,
  emit: (source: number, target: number, pair: Pair) => void,
): void {
  const { directed } = geometry.layer;
  for (const block of blocks) {
    const { from, to, pair, loop } = block;
    checkRising(block, geometry.pairs(from, to));
    const probability = (mass: number): number => pair.at(mass).probability;
    samplePairs(geometry.pairs(from, to), !directed, probability, random, (row, column, mass) => {
      const source = geometry.node(from, row);
      const target = geometry.node(to, column);
      const swap = !directed && source > target;
      emit(swap ? target : source, swap ? source : target, pair.at(mass));
    });
    if (from !== to || !geometry.loops) continue;
    const masses = geometry.gather(from, geometry.loops.masses);
    for (let place = 0; place < masses.length; place++) {
      const node = geometry.node(from, place);
      if (masses[place] > 0 && random() < loop.at(masses[place]).probability) emit(node, node, loop);
    }
  }
}

import { BestPartners } from "./best-partners.js";
import { type Block, checkRising } from "./block.js";
import type { Ensemble, Pair } from "./ensemble.js";
import type { Geometry } from "./geometry.js";

/** `Ensemble.partners` without visiting all pairs: p rises with the mass, so each group's strongest nodes come first. */
export function blockPartners(
  geometry: Geometry,
  blocks: readonly Block[],
  pair: (source: number, target: number) => Pair,
): NonNullable<Ensemble["partners"]> {
  let faced: Record<"out" | "in", number[][]> | undefined;
  return (node, side, count) => {
    faced ??= facedGroups(geometry, blocks);
    const best = new BestPartners(count);
    const offer = (partner: number): boolean => {
      const { probability, weight } = side === "out" ? pair(node, partner) : pair(partner, node);
      return best.offer(partner, probability, weight);
    };
    offer(node);
    for (const group of faced[side][geometry.groupOf(node)]) {
      const axis = geometry.nodes(group)[side === "out" ? "in" : "out"];
      const goesOn = (place: number): boolean => {
        const partner = geometry.node(group, place);
        return partner === node || offer(partner);
      };
      if (axis.leaders.every(goesOn)) axis.ranking.nodes.subarray(axis.leaders.length).every(goesOn);
    }
    return best.ranked(node, side);
  };
}

/** For each side and group, the groups with which it can link. */
function facedGroups(geometry: Geometry, blocks: readonly Block[]): Record<"out" | "in", number[][]> {
  const { groups, layer } = geometry;
  const out = Array.from({ length: groups }, (): number[] => []);
  const into = layer.directed ? out.map((): number[] => []) : out;
  for (const block of blocks) {
    const { from, to } = block;
    checkRising(block, geometry.pairs(from, to));
    out[from].push(to);
    if (layer.directed || from !== to) into[to].push(from);
  }
  return { out, in: into };
}

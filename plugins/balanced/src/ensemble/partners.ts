import type { RankedPairs } from "@regrain/core";
import type { Side } from "../problem/ports.js";
import { visitSpecialPairs } from "./all-pairs.js";
import { Shortlist } from "./shortlist.js";
import type { Rows, TopPairs } from "./top-pairs.js";

/** Finds a node's likeliest partners on one side. The node is the source of each pair if that side is "out". */
export function partnerFinder(top: TopPairs, side: Side): (node: number, count: number) => RankedPairs {
  const { law, layout } = top;
  const { layer, ports } = law.flows.frame.problem;
  const { first, start, ports: listed } = layout.runs[side];
  const rowsOf = Array.from({ length: layer.size }, (): Rows[] => []);
  for (let bundle = 0; bundle + 1 < first.length; bundle++) {
    for (let run = first[bundle]; run < first[bundle + 1]; run++) {
      for (let at = start[run]; at < start[run + 1]; at++)
        rowsOf[ports[side].nodeOf[listed[at]]].push({ bundle, run, start: at, end: at + 1 });
    }
  }
  const special = new Map<number, Set<number>>();
  const note = (node: number, partner: number): void =>
    void special.set(node, (special.get(node) ?? new Set<number>()).add(partner));
  visitSpecialPairs(law, (_, source, target) => {
    if (side === "out" || !layer.directed) note(source, target);
    if (side === "in" || !layer.directed) note(target, source);
  });

  return (node, count) => {
    const list = new Shortlist(layer, Math.min(count, layer.size), 0);
    for (const partner of special.get(node) ?? []) {
      const [source, target] = side === "out" ? [node, partner] : [partner, node];
      list.offer(source, target, law.between(source, target).probability);
    }
    for (const rows of rowsOf[node]) top.search(list, side, rows, false);
    return list.ranked(law);
  };
}

import type { RankedPairs } from "@regrain/core";
import type { Side } from "../problem/ports.js";
import type { Runs } from "../problem/runs.js";
import { visitSpecialPairs } from "./all-pairs.js";
import { firstAbove } from "./line.js";
import { Shortlist } from "./shortlist.js";
import type { Rows, TopPairs } from "./top-pairs.js";

/** Finds a node's likeliest partners on one side. The node is the source of each pair if that side is "out". */
export function partnerFinder(top: TopPairs, side: Side): (node: number, count: number) => RankedPairs {
  const { law, layout } = top;
  const { layer, ports } = law.flows.frame.problem;
  const rowsOf = rowFinder(layout.runs[side], ports[side].nodeOf, layer.size);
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
    for (const rows of rowsOf(node)) top.search(list, side, rows, false);
    return list.ranked(law);
  };
}

/** Finds the positions of a node's ports, which are chained in two arrays. */
function rowFinder({ ports, start, first }: Runs, nodeOf: Int32Array, nodes: number): (node: number) => Rows[] {
  const [head, next] = [new Int32Array(nodes).fill(-1), new Int32Array(ports.length)];
  for (let at = ports.length - 1; at >= 0; at--) {
    next[at] = head[nodeOf[ports[at]]];
    head[nodeOf[ports[at]]] = at;
  }
  return (node) => {
    const rows: Rows[] = [];
    for (let at = head[node]; at >= 0; at = next[at]) {
      const run = firstAbove(start, at, 0, start.length) - 1;
      rows.push({ bundle: firstAbove(first, run, 0, first.length) - 1, run, start: at, end: at + 1 });
    }
    return rows;
  };
}

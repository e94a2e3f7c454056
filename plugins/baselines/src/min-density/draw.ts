import type { Layer, Random } from "@regrain/core";
import { matchedTotals } from "../shared/totals.js";
import { favours, PairTree } from "./pair-tree.js";

/** What is left of a total after rounding of this relative size is nothing. */
const ROUNDING = 1e-12;

/** Flows by cell, source·size + target. If undirected, source ≤ target. */
export type Flows = Map<number, number>;

/** Picks pairs in proportion to max(aᵢ/lⱼ, lⱼ/aᵢ) of the remaining totals, and loads min(aᵢ, lⱼ) on each. */
export function drawSparse(layer: Layer, random: Random): Flows {
  const { size, directed, selfLoops } = layer;
  const totals = matchedTotals(layer);
  const toSend = totals.out.slice();
  const toReceive = directed ? totals.in.slice() : toSend;
  const [sendsMore, receivesMore] = [new PairTree(size, selfLoops), new PairTree(size, selfLoops)];
  const update = (node: number): void => {
    sendsMore.set(node, toSend[node], toReceive[node] && 1 / toReceive[node]);
    receivesMore.set(node, toSend[node] && 1 / toSend[node], toReceive[node]);
  };
  for (let node = 0; node < size; node++) update(node);

  const flows: Flows = new Map();
  while (sendsMore.total > 0) {
    // The trees propose in proportion to the sum of the two ratios. Keeping only the larger leaves their maximum.
    const isSenderLarger = favours(random, sendsMore.total, receivesMore.total);
    const [source, target] = (isSenderLarger ? sendsMore : receivesMore).draw(random);
    const [sent, received] = [toSend[source], toReceive[target]];
    const dust = ROUNDING * Math.max(totals.out[source], totals.in[target]);
    const isTie = Math.abs(sent - received) <= Math.min(dust, Math.sqrt(ROUNDING) * sent);
    if (isTie ? random() < 0.5 : sent > received !== isSenderLarger) continue;
    const load = Math.min(sent, received);
    toSend[source] = isTie ? 0 : sent - load;
    toReceive[target] = isTie ? 0 : received - load;
    addFlow(layer, flows, source, target, directed || source !== target ? load : load / 2);
    update(source);
    update(target);
  }
  const last = toSend.findIndex((rest, node) => rest > 0 && toReceive[node] > 0);
  if (last >= 0) divert(layer, flows, last, Math.min(toSend[last], toReceive[last]) / (directed ? 1 : 2), random);
  return flows;
}

/** Without loops, one node can be left with only itself to trade with. Random links of others then go by way of it. */
function divert(layer: Layer, flows: Flows, node: number, amount: number, random: Random): void {
  const endsOf = (cell: number): number[] => [Math.floor(cell / layer.size), cell % layer.size];
  const others = [...flows].filter(([cell]) => !endsOf(cell).includes(node));
  const dust = ROUNDING * Math.min(layer.strength.out[node], layer.strength.in[node]);
  for (let rest = amount; rest > dust && others.length > 0; ) {
    const at = Math.floor(random() * others.length);
    const [cell, flow] = others[at];
    others[at] = others[others.length - 1];
    others.pop();
    const moved = flow - rest > dust ? rest : flow;
    if (moved < flow) flows.set(cell, flow - moved);
    else flows.delete(cell);
    const [source, target] = endsOf(cell);
    addFlow(layer, flows, source, node, moved);
    addFlow(layer, flows, node, target, moved);
    rest -= moved;
  }
}

function addFlow({ size, directed }: Layer, flows: Flows, source: number, target: number, flow: number): void {
  const cell = directed || source <= target ? source * size + target : target * size + source;
  flows.set(cell, (flows.get(cell) ?? 0) + flow);
}

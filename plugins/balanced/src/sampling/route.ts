import type { Random } from "@regrain/core";
import { FACING, SIDES, type Side } from "../problem/ports.js";
import type { Draft } from "./draft.js";

/** A margin that lacks less than this share of its total is met. */
export const MET = 1e-10;

/** Some flow that a node has yet to send or receive. */
interface Stub {
  readonly node: number;
  amount: number;
}

/** Flow between two nodes that the totals call for. */
export interface Leg {
  readonly source: number;
  readonly target: number;
  readonly amount: number;
}

/**
 * Places all that the margins still lack. A group's nodes are laid end to end in random order, and beside them its
 * cells: the overlaps share each node among the cells. The two sides of each cell are then matched in the same way.
 * Returns the legs that fell on a pair which may not link.
 */
export function route(draft: Draft, random: Random): Leg[] {
  const { layer, table } = draft.law.flows.frame.problem;
  const stubs = new Map<number, Stub[]>();
  for (const side of layer.directed ? SIDES : (["out"] as const)) shareAmongCells(draft, side, stubs, random);
  const blocked: Leg[] = [];
  for (let cell = 0; cell < table.flow.length; cell++) {
    const [out, into] = SIDES.map((side) => draft.margins.slotsOf(side, cell));
    if (out > into || !stubs.has(out)) continue;
    const senders = shuffled(stubs.get(out) ?? [], random);
    const receivers = out === into ? splitOffHalf(senders) : shuffled(stubs.get(into) ?? [], random);
    overlap(senders, receivers, ({ node: source }, { node: target }, amount) => {
      const link = draft.link(source, target);
      if (link >= 0) draft.load(link, amount);
      else blocked.push({ source, target, amount });
    });
  }
  return blocked;
}

/** Adds to `stubs`, under the first slot of each cell. */
function shareAmongCells(draft: Draft, side: Side, stubs: Map<number, Stub[]>, random: Random): void {
  const { margins, room, targets } = draft;
  const { layer, groupOf, table, ports: both } = draft.law.flows.frame.problem;
  const ports = both[side];
  const lackOf = (margin: number): number => (room[margin] > MET * targets[margin] ? room[margin] : 0);
  const assign = (cell: number, node: number, amount: number): void => {
    const slot = margins.slotsOf(side, cell);
    (stubs.get(slot) ?? stubs.set(slot, []).get(slot))?.push({ node, amount });
  };

  const nodesOf = Array.from({ length: table.groups }, (): Stub[] => []);
  for (let port = 0; port < ports.nodeOf.length; port++) {
    const amount = lackOf(margins.firstPort[side] + port);
    if (amount > 0 && port < layer.size) nodesOf[groupOf[port]].push({ node: port, amount });
    else if (amount > 0) assign(ports.itemCell[port - layer.size], ports.nodeOf[port], amount);
  }
  const cellsOf = nodesOf.map((): Stub[] => []);
  for (let cell = 0; cell < table.flow.length; cell++) {
    const amount = lackOf(margins.slotsOf(side, cell));
    if (amount > 0) cellsOf[table.ends[side][cell]].push({ node: cell, amount });
  }

  for (const [group, nodes] of nodesOf.entries()) {
    const cells = shuffled(cellsOf[group], random);
    const place = (stub: Stub, cell: Stub, amount: number): void => assign(cell.node, stub.node, amount);
    // A node with items cannot put the rest in their cells, so it chooses first.
    for (const stub of shuffled(
      nodes.filter(({ node }) => ports.isItemised[node]),
      random,
    )) {
      overlap(
        [stub],
        cells.filter(({ node: cell }) => ports.portOf(stub.node, table.ends[FACING[side]][cell]) === stub.node),
        place,
      );
    }
    overlap(
      shuffled(
        nodes.filter(({ node }) => !ports.isItemised[node]),
        random,
      ),
      cells,
      place,
    );
  }
}

/** Lays two lists end to end beside each other, and uses them up. */
function overlap(
  first: readonly Stub[],
  second: readonly Stub[],
  each: (a: Stub, b: Stub, amount: number) => void,
): void {
  for (let i = 0, j = 0; i < first.length && j < second.length; ) {
    const [a, b] = [first[i], second[j]];
    const amount = Math.min(a.amount, b.amount);
    if (amount > 0) each(a, b, amount);
    for (const stub of [a, b]) stub.amount = stub.amount - amount > MET * amount ? stub.amount - amount : 0;
    if (a.amount === 0) i++;
    if (b.amount === 0) j++;
  }
}

/** Inside an undirected group, each node's stub may be either end of a link. */
function splitOffHalf(stubs: Stub[]): Stub[] {
  const half: Stub[] = [];
  const wanted = { node: -1, amount: stubs.reduce((sum, { amount }) => sum + amount, 0) / 2 };
  overlap([wanted], stubs, (_, { node }, amount) => half.push({ node, amount }));
  return half;
}

function shuffled<T>(items: T[], random: Random): T[] {
  for (let at = items.length - 1; at > 0; at--) {
    const other = Math.floor(random() * (at + 1));
    [items[at], items[other]] = [items[other], items[at]];
  }
  return items;
}

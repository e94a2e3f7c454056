import { type Given, groupMembers, type Layer, type Links } from "@regrain/core";
import { bothSides, Ports, type Sides, spend } from "./ports.js";
import { type Entry, mirrored, type Table, tableOf } from "./table.js";

export type TableNeed = "partition" | "coarseFlows";

/** An inner flow this close to its bound is on it. */
const TIGHT = 1e-9;
/** The share of a total that its pairs may lose together, by being taken for empty. */
const RESIDUE = 1e-7;

/**
 * All that was given, as totals that are still to be spread over the open pairs. It is always directed: an undirected
 * network is the symmetric matrix W, in which a loop stands twice.
 */
export class Problem {
  readonly layer: Layer;
  readonly groupOf: Int32Array;
  readonly table: Table;
  readonly ports: Sides<Ports>;
  readonly cellTotals: Float64Array;
  /** Further knowledge can force flows to 0, which fitting only approaches. A share of every total below this is that. */
  readonly residue: number;
  readonly #fixed = new Map<number, Entry>();
  readonly #hasFixed: Uint8Array;

  constructor({ layer, partition, coarseFlows, unknownCells, knownPairs, sales, purchases }: Given<TableNeed>) {
    [this.layer, this.groupOf] = [layer, partition.groupOf];
    this.table = tableOf(partition.groups, layer.directed, coarseFlows, unknownCells);
    const bought = purchases && { ...purchases, source: purchases.target, target: purchases.source };
    const items: Sides<Links | undefined> = { out: sales, in: layer.directed ? bought : sales };
    this.ports = bothSides((side) => new Ports(side, layer.strength[side], this.groupOf, this.table, items[side]));
    this.cellTotals = this.table.flow.slice();
    this.residue = knownPairs || sales || purchases || unknownCells ? RESIDUE / layer.size : 0;
    this.#hasFixed = new Uint8Array(layer.size);
    for (let at = 0; knownPairs && at < knownPairs.weight.length; at++) {
      this.#fix({ from: knownPairs.source[at], to: knownPairs.target[at], flow: knownPairs.weight[at] });
    }
    if (!layer.selfLoops)
      for (const [group, members] of groupMembers(partition).entries()) this.#fixStar(group, members);
  }

  /** The pairs that are known or forced: a flow, 0 for no link, or NaN for a link whose size is open. */
  get fixed(): Iterable<Entry> {
    return this.#fixed.values();
  }

  fixedFlow(from: number, to: number): number | undefined {
    return this.#fixed.size > 0 && this.#hasFixed[from]
      ? this.#fixed.get(from * this.layer.size + to)?.flow
      : undefined;
  }

  /** A loop that may not be, or a pair whose flow is fixed, takes no share of the open totals. */
  isHole(from: number, to: number): boolean {
    return (from === to && !this.layer.selfLoops) || (this.fixedFlow(from, to) ?? -1) >= 0;
  }

  /** The cell on whose open flow a pair of ports draws, or -1. */
  cellOf(outPort: number, inPort: number): number {
    const { out, in: into } = this.ports;
    const cell = this.table.find(this.groupOf[out.node(outPort)], this.groupOf[into.node(inPort)]);
    if (cell < 0 || out.totals[outPort] === 0 || into.totals[inPort] === 0) return -1;
    return out.slotTotals[out.slotOf(outPort, cell)] > 0 && into.slotTotals[into.slotOf(inPort, cell)] > 0 ? cell : -1;
  }

  #fix(pair: Entry): void {
    const { groupOf, table, ports } = this;
    for (const entry of this.layer.directed ? [pair] : mirrored(pair)) {
      const { from, to, flow } = entry;
      const cell = table.find(groupOf[from], groupOf[to]);
      this.#fixed.set(from * this.layer.size + to, entry);
      this.#hasFixed[from] = 1;
      if (!(flow > 0) || cell < 0) continue;
      ports.out.take(ports.out.portOf(from, groupOf[to]), cell, flow);
      ports.in.take(ports.in.portOf(to, groupOf[from]), cell, flow);
      if (!table.isUnknown[cell]) spend(this.cellTotals, cell, flow, table.flow[cell]);
    }
  }

  /**
   * If a group's inner flow takes all that its other nodes have, they deal with its largest node alone. Fitting would
   * only creep towards that star, so its flows are fixed at once.
   */
  #fixStar(group: number, members: Int32Array): void {
    const cell = this.table.find(group, group);
    if (cell < 0 || this.cellTotals[cell] === 0 || this.table.isUnknown[cell]) return;
    const { out, in: into } = this.ports;
    const sent = (node: number): number => out.totals[out.portOf(node, group)];
    const received = (node: number): number => into.totals[into.portOf(node, group)];
    const sizeOf = (node: number): number => sent(node) + received(node);
    const hub = members.reduce((largest, node) => (sizeOf(node) > sizeOf(largest) ? node : largest));
    const most = members.reduce((sum, node) => (node === hub ? sum : sum + sizeOf(node)), 0);
    if (Math.abs(most - this.cellTotals[cell]) > TIGHT * most) return;
    const spokes = Array.from(members.filter((node) => node !== hub)).flatMap((node) => [
      { from: node, to: hub, flow: sent(node) },
      ...(this.layer.directed ? [{ from: hub, to: node, flow: received(node) }] : []),
    ]);
    const isOpen = ({ from, to }: Entry): boolean => Number.isNaN(this.fixedFlow(from, to) ?? Number.NaN);
    for (const spoke of spokes) if (spoke.flow > 0 && isOpen(spoke)) this.#fix(spoke);
  }
}

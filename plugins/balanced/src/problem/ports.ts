import type { Links } from "@regrain/core";
import type { Table } from "./table.js";

export type Side = "out" | "in";
export type Sides<T> = Readonly<Record<Side, T>>;

export const SIDES: readonly Side[] = ["out", "in"];
export const FACING: Sides<Side> = { out: "in", in: "out" };

export function bothSides<T>(make: (side: Side) => T): Sides<T> {
  return { out: make("out"), in: make("in") };
}

/** What is left of a total after rounding of this relative size is nothing. */
const ROUNDING = 1e-12;

/** Takes an amount off what is left of a total. */
export function spend(left: Float64Array, at: number, amount: number, whole: number): void {
  left[at] = left[at] - amount > ROUNDING * whole ? left[at] - amount : 0;
}

/**
 * One side's totals. Port i is node i's total. Where its flow with some group is known, that flow is an *item*: a further
 * port, which serves only that group. So every pair of nodes draws on one port at each end.
 *
 * A cell has two *slots* on each side: 2·cell for the part of its flow that is not itemised, and 2·cell + 1 for the items.
 */
export class Ports {
  readonly nodeOf: Int32Array;
  /** What is left to spread, per port and per slot. */
  readonly totals: Float64Array;
  readonly slotTotals: Float64Array;
  /** For each item, counted from the first after the nodes, its cell or -1. */
  readonly itemCell: Int32Array;
  readonly isItemised: Uint8Array;
  readonly #strength: Float64Array;
  readonly #table: Table;
  readonly #items = new Map<number, number>();

  /** `items` run from node to group, whichever the side. */
  constructor(side: Side, strength: Float64Array, groupOf: Int32Array, table: Table, items?: Links) {
    const [size, count] = [strength.length, items?.weight.length ?? 0];
    [this.#strength, this.#table] = [strength, table];
    this.nodeOf = new Int32Array(size + count);
    for (let node = 0; node < size; node++) this.nodeOf[node] = node;
    if (items) this.nodeOf.set(items.source, size);
    this.totals = new Float64Array(size + count);
    this.totals.set(strength);
    this.slotTotals = new Float64Array(2 * table.flow.length).map((_, slot) => (slot % 2 ? 0 : table.flow[slot / 2]));
    this.itemCell = new Int32Array(count);
    this.isItemised = new Uint8Array(size);
    for (let item = 0; items && item < count; item++) {
      const [node, group, flow] = [items.source[item], items.target[item], items.weight[item]];
      const cell = side === "out" ? table.find(groupOf[node], group) : table.find(group, groupOf[node]);
      this.#items.set(node * table.groups + group, size + item);
      this.isItemised[node] = 1;
      this.itemCell[item] = cell;
      if (cell < 0) continue;
      this.take(node, cell, flow);
      this.totals[size + item] = flow;
      this.slotTotals[2 * cell + 1] += flow;
    }
  }

  /** `nodeOf[port]`. Most ports are their nodes, and to look one up at random misses the cache. */
  node(port: number): number {
    return port < this.isItemised.length ? port : this.nodeOf[port];
  }

  /** The port through which a node deals with a group. */
  portOf(node: number, group: number): number {
    return this.itemCell.length > 0 && this.isItemised[node]
      ? (this.#items.get(node * this.#table.groups + group) ?? node)
      : node;
  }

  slotOf(port: number, cell: number): number {
    return 2 * cell + (port < this.isItemised.length ? 0 : 1);
  }

  /** Sets aside a flow that is known. The estimate of an unknown cell is no limit, so it stays. */
  take(port: number, cell: number, flow: number): void {
    const slot = this.slotOf(port, cell);
    spend(this.totals, port, flow, this.#strength[this.nodeOf[port]]);
    if (slot % 2 || !this.#table.isUnknown[cell]) spend(this.slotTotals, slot, flow, this.#table.flow[cell]);
  }
}

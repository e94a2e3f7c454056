import type { Links, Pairs } from "@regrain/core";

/** Up to this many pairs of groups, a cell is looked up in an array. */
const DENSE_LIMIT = 4e6;

/** The positive cells of the coarse table. An undirected one is mirrored, and its inner flows stand twice. */
export interface Table {
  readonly groups: number;
  /** The group that sends and the group that receives. */
  readonly ends: { readonly out: Int32Array; readonly in: Int32Array };
  readonly flow: Float64Array;
  /** The cell was withheld, and its flow is an estimate. */
  readonly isUnknown: Uint8Array;
  /** The number of a cell, or -1. */
  find(from: number, to: number): number;
}

export function tableOf(groups: number, directed: boolean, flows: Links, unknown?: Pairs): Table {
  const cells = Array.from(flows.weight, (flow, at) => ({ from: flows.source[at], to: flows.target[at], flow }))
    .filter(({ flow }) => flow > 0)
    .flatMap((cell) => (directed ? cell : mirrored(cell)))
    .sort((a, b) => a.from - b.from || a.to - b.to);
  const ends = { out: Int32Array.from(cells, ({ from }) => from), in: Int32Array.from(cells, ({ to }) => to) };
  const find = finder(groups, ends.out, ends.in);
  const isUnknown = new Uint8Array(cells.length);
  for (let at = 0; unknown && at < unknown.source.length; at++) {
    isUnknown[find(unknown.source[at], unknown.target[at])] = 1;
    if (!directed) isUnknown[find(unknown.target[at], unknown.source[at])] = 1;
  }
  return { groups, ends, flow: Float64Array.from(cells, ({ flow }) => flow), isUnknown, find };
}

export interface Entry {
  readonly from: number;
  readonly to: number;
  readonly flow: number;
}

/** The entries that an undirected flow has in the symmetric matrix W. */
export function mirrored({ from, to, flow }: Entry): Entry[] {
  return from === to
    ? [{ from, to, flow: 2 * flow }]
    : [
        { from, to, flow },
        { from: to, to: from, flow },
      ];
}

function finder(groups: number, from: Int32Array, to: Int32Array): Table["find"] {
  if (groups * groups > DENSE_LIMIT) {
    const sparse = new Map(Array.from(from, (group, cell) => [group * groups + to[cell], cell]));
    return (source, target) => sparse.get(source * groups + target) ?? -1;
  }
  const dense = new Int32Array(groups * groups).fill(-1);
  for (let cell = 0; cell < from.length; cell++) dense[from[cell] * groups + to[cell]] = cell;
  return (source, target) => dense[source * groups + target];
}

import {
  listTotal,
  type MassFunction,
  type NodeSet,
  nodeSet,
  type PairSet,
  pairSet,
  pairTotal,
  type Total,
} from "@regrain/numerics/internal";
import { aggregateLayer, type Layer } from "../data/layer.js";
import { type Grouping, groupMembers } from "../data/partition.js";
import { type Diagonal, innerMasses, type Loops, loopsOf } from "./masses.js";

/** A compressed block pair takes a few kilobytes, so only so many are kept. */
const KEPT_TOTALS = 30_000;

/** A layer's pairs, in blocks and compressed for summing. It depends on no parameter, so a whole calibration shares it. */
export class Geometry {
  readonly layer: Layer;
  readonly loops?: Loops;
  readonly groups: number;
  readonly #groupOf?: Int32Array;
  readonly #members?: Int32Array[];
  readonly #sets: NodeSet[] = [];
  readonly #loopTotals: Total[] = [];
  readonly #totals = new Map<number, Total>();

  /** Without a grouping, all nodes are group 0. */
  constructor(layer: Layer, loops: Loops | undefined, grouping?: Grouping) {
    this.layer = layer;
    this.loops = loops;
    this.groups = grouping?.groups ?? 1;
    this.#groupOf = grouping?.groupOf;
    this.#members = grouping && groupMembers(grouping);
  }

  groupOf(node: number): number {
    return this.#groupOf ? this.#groupOf[node] : 0;
  }

  /** The node at a place in a group. */
  node(group: number, place: number): number {
    return this.#members ? this.#members[group][place] : place;
  }

  /** A group's part of one value per node. */
  gather(group: number, values: Float64Array): Float64Array {
    const members = this.#members?.[group];
    if (!members) return values;
    const part = new Float64Array(members.length);
    for (let place = 0; place < part.length; place++) part[place] = values[members[place]];
    return part;
  }

  /** Joins the groups' parts again. */
  scatter(parts: readonly Float64Array[]): Float64Array {
    if (!this.#members) return parts[0];
    const values = new Float64Array(this.layer.size);
    for (const [group, members] of this.#members.entries()) {
      for (let place = 0; place < members.length; place++) values[members[place]] = parts[group][place];
    }
    return values;
  }

  nodes(group: number): NodeSet {
    const { directed, strength } = this.layer;
    this.#sets[group] ??= nodeSet(
      this.gather(group, strength.out),
      directed ? this.gather(group, strength.in) : undefined,
    );
    return this.#sets[group];
  }

  pairs(from: number, to: number): PairSet {
    return pairSet(this.nodes(from), this.nodes(to));
  }

  /** Σ f(mass) over a block pair's pairs, each once; `loopF` takes the place of f for loops. */
  total(from: number, to: number, f: MassFunction, loopF: MassFunction = f): number {
    const key = from * this.groups + to;
    const ordered = this.#totals.get(key) ?? pairTotal(this.pairs(from, to));
    if (this.#totals.size < KEPT_TOTALS) this.#totals.set(key, ordered);
    if (from !== to) return ordered(f);
    const distinct = ordered(f) / (this.layer.directed ? 1 : 2);
    if (!this.loops) return distinct;
    this.#loopTotals[from] ??= listTotal(this.gather(from, this.loops.masses));
    return distinct + this.#loopTotals[from](loopF);
  }
}

const cache = new WeakMap<Layer, WeakMap<object, Map<string, Geometry>>>();

/** Lets all ensembles on this layer share their geometry. Not for a caller's own layer, which may be changed in place. */
export function shareGeometry(layer: Layer): Layer {
  cache.set(layer, new WeakMap());
  return layer;
}

function cached(layer: Layer, grouping: Grouping | undefined, kind: string, build: () => Geometry): Geometry {
  const byGrouping = cache.get(layer);
  const byKind = byGrouping?.get(grouping ?? layer) ?? new Map<string, Geometry>();
  const geometry = byKind.get(kind) ?? build();
  byGrouping?.set(grouping ?? layer, byKind.set(kind, geometry));
  return geometry;
}

export function fineGeometry(layer: Layer, diagonal: Diagonal, grouping?: Grouping): Geometry {
  return cached(layer, grouping, `fine ${diagonal}`, () => new Geometry(layer, loopsOf(layer, diagonal), grouping));
}

/** The geometry whose nodes are the groups. */
export function coarseGeometry(layer: Layer, diagonal: Diagonal, grouping: Grouping): Geometry {
  return cached(layer, grouping, `coarse ${diagonal}`, () => {
    const coarse = aggregateLayer(layer, grouping);
    const exact = (): Loops => ({ masses: innerMasses(layer, grouping), scale: 1 });
    return new Geometry(coarse, diagonal === "exact" ? exact() : loopsOf(coarse, diagonal));
  });
}

import type { Layer } from "@regrain/core";

/** A run of nodes in some order. */
export interface Stratum {
  /** Its first place in the order. */
  readonly from: number;
  readonly out: number;
  readonly in: number;
  /** Σ out·in over its pairs of distinct nodes. */
  readonly inner: number;
  /** Its strongest source and target, and its strongest pair of distinct nodes. */
  readonly source: number;
  readonly target: number;
  readonly innerPair: readonly [number, number];
}

/** One side of a stratum: its total, and its two strongest nodes. A lone node is both. */
class Tally {
  total = 0;
  first = -1;
  second = -1;
  #most = -Infinity;
  #next = -Infinity;

  add(node: number, value: number): void {
    this.total += value;
    if (value <= this.#next) return;
    if (value <= this.#most) [this.second, this.#next] = [node, value];
    else
      [this.second, this.#next, this.first, this.#most] = [this.first < 0 ? node : this.first, this.#most, node, value];
  }

  strongestBut(node: number): number {
    return this.first === node ? this.second : this.first;
  }
}

/** Cuts the order into `count` even runs. */
export function strataOf({ size, strength }: Layer, order: Int32Array, count: number): Stratum[] {
  const start = (stratum: number): number => Math.ceil((stratum * size) / count);
  const stratumOf = new Uint16Array(size);
  for (let at = 0; at < count; at++) mark(stratumOf, order.subarray(start(at), start(at + 1)), at);
  const [outs, ins] = [0, 1].map(() => Array.from({ length: count }, () => new Tally()));
  const inner = tally(strength, stratumOf, outs, ins);
  return outs.map((out, at): Stratum => {
    const [source, target] = [out.first, ins[at].first];
    const [otherSource, otherTarget] = [out.strongestBut(target), ins[at].strongestBut(source)];
    const keepsSource =
      strength.out[source] * strength.in[otherTarget] >= strength.out[otherSource] * strength.in[target];
    const innerPair = keepsSource ? ([source, otherTarget] as const) : ([otherSource, target] as const);
    return { from: start(at), out: out.total, in: ins[at].total, inner: inner[at], source, target, innerPair };
  });
}

function mark(stratumOf: Uint16Array, nodes: Int32Array, stratum: number): void {
  for (let at = 0; at < nodes.length; at++) stratumOf[nodes[at]] = stratum;
}

// Node by node, since to fetch the strengths in the order of the strata would miss the cache each time.
function tally(strength: Layer["strength"], stratumOf: Uint16Array, outs: Tally[], ins: Tally[]): Float64Array {
  const inner = new Float64Array(outs.length);
  for (let node = 0; node < stratumOf.length; node++) {
    const at = stratumOf[node];
    inner[at] += strength.out[node] * ins[at].total + strength.in[node] * outs[at].total;
    outs[at].add(node, strength.out[node]);
    ins[at].add(node, strength.in[node]);
  }
  return inner;
}

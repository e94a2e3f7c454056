import type { RankedPairs } from "./ensemble.js";
import { Heap } from "./heap.js";

interface Candidate {
  readonly partner: number;
  readonly probability: number;
  readonly weight: number;
}

function isWorse(a: Candidate, b: Candidate): boolean {
  return (a.probability - b.probability || a.weight - b.weight || b.partner - a.partner) < 0;
}

/** The likeliest of the partners offered. Equally likely ones rank by expected flow. */
export class BestPartners {
  /** A less likely partner is not worth offering. */
  bar: number = Number.MIN_VALUE;
  readonly #worstFirst = new Heap<Candidate>(isWorse);
  #room: number;

  constructor(count: number) {
    this.#room = count;
  }

  /** Returns whether the partner is among the best so far. */
  offer(partner: number, probability: number, weight: number): boolean {
    if (probability < this.bar) return false;
    const candidate = { partner, probability, weight };
    this.#worstFirst.push(candidate);
    if (--this.#room >= 0) return true;
    const dropped = this.#worstFirst.top;
    this.#worstFirst.removeTop();
    this.bar = this.#worstFirst.top?.probability ?? Infinity;
    return dropped !== candidate;
  }

  /** Empties the list into pairs with `node`, which is their source if the side is "out". */
  ranked(node: number, side: "out" | "in"): RankedPairs {
    const best: Candidate[] = [];
    for (const heap = this.#worstFirst; heap.top; heap.removeTop()) best.push(heap.top);
    best.reverse();
    const [own, partners] = [
      new Int32Array(best.length).fill(node),
      new Int32Array(best.map(({ partner }) => partner)),
    ];
    return {
      source: side === "out" ? own : partners,
      target: side === "out" ? partners : own,
      probability: new Float64Array(best.map(({ probability }) => probability)),
      weight: new Float64Array(best.map(({ weight }) => weight)),
    };
  }
}

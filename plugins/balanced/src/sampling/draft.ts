import type { LinkSink } from "@regrain/core";
import type { Law } from "../links/law.js";
import type { Margins } from "./margins.js";

/** A weight below this share of each of its totals is what rounding left, and no link. */
const DUST = 1e-12;

/** A sample in the making: its open links, and the totals that they must meet. */
export class Draft {
  readonly law: Law;
  readonly margins: Margins;
  targets: Float64Array;
  /** What each margin still lacks. It is up to date from `settle` on. */
  readonly room: Float64Array;
  length = 0;
  /** Four margins per link. */
  ends: Int32Array;
  weight: Float64Array;
  /** A hash table of links by their two ports, holding each link's number plus 1. */
  #index: Int32Array;
  /** So many of the links are in it. */
  #indexed = 0;

  constructor(law: Law, margins: Margins, capacity: number) {
    [this.law, this.margins, this.targets] = [law, margins, margins.targets];
    this.room = new Float64Array(margins.targets.length);
    [this.ends, this.weight, this.#index] = allocate(capacity);
  }

  clear(targets: Float64Array): void {
    [this.targets, this.length, this.#indexed] = [targets, 0, 0];
    this.#index.fill(0);
  }

  /** The link between two nodes, added without weight if it is new; -1 if their flow is not open. It moves the law there. */
  link(source: number, target: number): number {
    const link = this.append(source, target);
    if (link < 0) return -1;
    this.#indexUpTo(link);
    const place = this.#placeOf(link);
    if (this.#index[place] === 0) this.#index[place] = ++this.#indexed;
    else this.length--;
    return this.#index[place] - 1;
  }

  /** Like `link`, for a pair that is surely new. It is quicker, since links are indexed faster in bulk. */
  append(source: number, target: number): number {
    if (this.law.between(source, target).cell < 0) return -1;
    if (this.length === this.weight.length) this.#grow();
    this.margins.writeEnds(this.ends, 4 * this.length);
    this.weight[this.length] = 0;
    return this.length++;
  }

  source(link: number): number {
    return this.law.flows.frame.problem.ports.out.node(this.ends[4 * link]);
  }

  target(link: number): number {
    return this.law.flows.frame.problem.ports.in.node(this.ends[4 * link + 1] - this.margins.firstPort.in);
  }

  /** The most that a link can take on. Where both its ends share a margin, they share its room. */
  roomFor(link: number): number {
    const { ends, room } = this;
    const at = 4 * link;
    const ofPorts = ends[at] === ends[at + 1] ? room[ends[at]] / 2 : Math.min(room[ends[at]], room[ends[at + 1]]);
    const ofSlots =
      ends[at + 2] === ends[at + 3] ? room[ends[at + 2]] / 2 : Math.min(room[ends[at + 2]], room[ends[at + 3]]);
    return Math.max(0, Math.min(ofPorts, ofSlots));
  }

  load(link: number, amount: number): void {
    this.weight[link] += amount;
    for (let end = 4 * link; end < 4 * link + 4; end++) this.room[this.ends[end]] -= amount;
  }

  /** All links of the network, the fixed ones too. */
  emit(sink: LinkSink): void {
    const { layer, fixed } = this.law.flows.frame.problem;
    // The known links are drawn first, so they have the first numbers.
    const { reserved } = this.margins;
    const surely = DUST * layer.totalStrength;
    for (let link = 0; link < this.length; link++) {
      const weight = this.weight[link] + (link < reserved.length ? reserved[link].flow : 0);
      if (weight > surely || (weight > 0 && !this.#isDust(link, weight)))
        sink(this.source(link), this.target(link), weight);
    }
    for (const { from, to, flow } of fixed) {
      if (flow > 0 && (layer.directed || from <= to)) sink(from, to, !layer.directed && from === to ? flow / 2 : flow);
    }
  }

  #isDust(link: number, weight: number): boolean {
    const ends = this.ends.subarray(4 * link, 4 * link + 4);
    return link >= this.margins.reserved.length && ends.every((margin) => weight < DUST * this.targets[margin]);
  }

  /** Where the link with the same ports is in the index, or where it would go. */
  #placeOf(link: number): number {
    const { ends } = this;
    const index = this.#index;
    const out = ends[4 * link];
    const into = ends[4 * link + 1];
    for (let place = hashOf(out, into) & (index.length - 1); ; place = (place + 1) & (index.length - 1)) {
      const other = index[place] - 1;
      if (other < 0 || (ends[4 * other] === out && ends[4 * other + 1] === into)) return place;
    }
  }

  #indexUpTo(end: number): void {
    const { ends } = this;
    const index = this.#index;
    for (let link = this.#indexed; link < end; link++) {
      let place = hashOf(ends[4 * link], ends[4 * link + 1]) & (index.length - 1);
      while (index[place] !== 0) place = (place + 1) & (index.length - 1);
      index[place] = link + 1;
    }
    this.#indexed = end;
  }

  #grow(): void {
    const { ends, weight } = this;
    [this.ends, this.weight, this.#index] = allocate(1.3 * this.length);
    this.ends.set(ends);
    this.weight.set(weight);
    this.#indexed = 0;
  }
}

function hashOf(out: number, into: number): number {
  const hash = Math.imul(Math.imul(out, 0x9e3779b1) ^ into, 0x85ebca6b);
  return hash ^ (hash >>> 15);
}

function allocate(links: number): [ends: Int32Array, weight: Float64Array, index: Int32Array] {
  const capacity = Math.ceil(links) + 64;
  return [
    new Int32Array(4 * capacity),
    new Float64Array(capacity),
    new Int32Array(2 ** Math.ceil(Math.log2(1.5 * capacity))),
  ];
}

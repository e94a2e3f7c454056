import type { Random } from "@regrain/numerics";
import { type GroupTree, ROOT } from "./group-tree.js";
import { type Load, splitLoad } from "./load.js";

/** Takes each pair that got an event, once. */
export type PairSink = (source: number, target: number, events: number, flow: number) => void;

/** Up to this many events are cheaper to place one by one than to split further. */
const FEW = 24;

/** Room for those few: the pairs hit so far, with their events and their unscaled flow. */
export class Scratch {
  readonly sources: Int32Array = new Int32Array(FEW);
  readonly targets: Int32Array = new Int32Array(FEW);
  readonly counts: Int32Array = new Int32Array(FEW);
  readonly sizes: Float64Array = new Float64Array(FEW);
}

/**
 * Places a block pair's events on its fine pairs, by halving tiles of its matrix and dealing the load out to the halves.
 * Empty tiles are dropped, so a link costs O(log N) at most, however many events it holds.
 */
export class Placer {
  readonly #random: Random;
  readonly #rows: GroupTree;
  readonly #columns: GroupTree;
  readonly #emit: PairSink;
  readonly #scratch: Scratch;

  constructor(random: Random, scratch: Scratch, rows: GroupTree, columns: GroupTree, emit: PairSink) {
    this.#random = random;
    this.#rows = rows;
    this.#columns = columns;
    this.#emit = emit;
    this.#scratch = scratch;
  }

  place(load: Load): void {
    if (this.#rows === this.#columns) this.#diagonal(ROOT, load);
    else this.#rectangle(ROOT, ROOT, load);
  }

  /** The pairs within a branch: those within each of its halves, and the rectangles between them. */
  #diagonal(branch: number, load: Load): void {
    const tree = this.#rows;
    if (load.events === 0) return;
    if (tree.isLeaf(branch)) {
      this.#emit(tree.node(branch), tree.node(branch), load.events, load.flow);
      return;
    }
    const [first, second] = [2 * branch, 2 * branch + 1];
    const [forward, backward] = [tree.forward(branch), tree.backward(branch)];
    const [within, between] = splitLoad(this.#random, load, tree.inner[first] + tree.inner[second], forward + backward);
    const [inFirst, inSecond] = splitLoad(this.#random, within, tree.inner[first], tree.inner[second]);
    const [forth, back] = splitLoad(this.#random, between, forward, backward);
    this.#diagonal(first, inFirst);
    this.#diagonal(second, inSecond);
    this.#rectangle(first, second, forth);
    this.#rectangle(second, first, back);
  }

  #rectangle(row: number, column: number, load: Load): void {
    const [rows, columns] = [this.#rows, this.#columns];
    if (load.events <= FEW) this.#oneByOne(row, column, load);
    else if (!rows.isLeaf(row)) {
      const [upper, lower] = splitLoad(this.#random, load, rows.out[2 * row], rows.out[2 * row + 1]);
      this.#rectangle(2 * row, column, upper);
      this.#rectangle(2 * row + 1, column, lower);
    } else if (!columns.isLeaf(column)) {
      const [left, right] = splitLoad(this.#random, load, columns.in[2 * column], columns.in[2 * column + 1]);
      this.#rectangle(row, 2 * column, left);
      this.#rectangle(row, 2 * column + 1, right);
    } else this.#emit(rows.node(row), columns.node(column), load.events, load.flow);
  }

  #oneByOne(row: number, column: number, { events, flow }: Load): void {
    const random = this.#random;
    const { sources, targets, counts, sizes } = this.#scratch;
    let pairs = 0;
    let total = 0;
    for (let event = 0; event < events; event++) {
      const source = this.#rows.pick(this.#rows.out, row, random());
      const target = this.#columns.pick(this.#columns.in, column, random());
      let pair = 0;
      while (pair < pairs && (sources[pair] !== source || targets[pair] !== target)) pair++;
      if (pair === pairs) {
        sources[pair] = source;
        targets[pair] = target;
        counts[pair] = sizes[pair] = 0;
        pairs++;
      }
      const size = -Math.log(random());
      counts[pair]++;
      sizes[pair] += size;
      total += size;
    }
    for (let pair = 0; pair < pairs; pair++) {
      this.#emit(sources[pair], targets[pair], counts[pair], flow * (sizes[pair] / total));
    }
  }
}

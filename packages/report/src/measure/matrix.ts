import type { Ensemble, Layer, LinkSink, Network } from "@regrain/core";
import { strataOf } from "./strata.js";

/** Up to here, each node has a row of its own. */
export const MOST_ROWS = 500;
const BINS = 200;
/** Up to this many nodes the expected matrix is summed exactly; beyond, from so many runs of nodes. */
export const STRATA = 1000;

/** A square matrix, row by row, of the mean value per pair of nodes. */
export interface Matrix {
  readonly size: number;
  readonly values: Float64Array;
  /** Scaled up from some of the pairs. */
  readonly estimated?: boolean;
}

export const rowsFor = (nodes: number): number => (nodes <= MOST_ROWS ? nodes : BINS);

/** Adds up flows between places in the order of the nodes. */
class Bins {
  readonly #size: number;
  readonly #layer: Layer;
  readonly #sums: Float64Array;

  constructor(layer: Layer) {
    this.#layer = layer;
    this.#size = rowsFor(layer.size);
    this.#sums = new Float64Array(this.#size ** 2);
  }

  binOf(place: number): number {
    return Math.floor((place * this.#size) / this.#layer.size);
  }

  /** An undirected flow enters both halves of the matrix, and so twice on the diagonal. */
  add(from: number, to: number, flow: number): void {
    const [row, column] = [this.binOf(from), this.binOf(to)];
    this.#sums[row * this.#size + column] += flow;
    if (!this.#layer.directed) this.#sums[column * this.#size + row] += flow;
  }

  means(): Matrix {
    const size = this.#size;
    const start = (bin: number): number => Math.ceil((bin * this.#layer.size) / size);
    const widths = new Float64Array(size).map((_, bin) => start(bin + 1) - start(bin));
    return {
      size,
      values: this.#sums.map((sum, cell) => sum / (widths[Math.floor(cell / size)] * widths[cell % size])),
    };
  }
}

/** The matrix of the links that `visit` hands over. */
export function matrixOf(layer: Layer, order: Int32Array, visit: (add: LinkSink) => void): Matrix {
  const placeOf = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) placeOf[order[place]] = place;
  const bins = new Bins(layer);
  visit((source, target, flow) => bins.add(placeOf[source], placeOf[target], flow));
  return bins.means();
}

export function observedMatrix(network: Network, order: Int32Array): Matrix {
  const { source, target, weight } = network;
  return matrixOf(network, order, (add) => {
    for (let link = 0; link < weight.length; link++) add(source[link], target[link], weight[link]);
  });
}

/**
 * Each pair of strata is asked about through its strongest pair and scaled up by the strengths. That is exact where a
 * stratum is one node, and wherever the expected flow between two strata is proportional to sᵢ·sⱼ.
 */
export function expectedMatrix(ensemble: Ensemble, order: Int32Array): Matrix {
  const { layer } = ensemble;
  const bins = new Bins(layer);
  const count = Math.min(layer.size, STRATA);
  const strata = strataOf(layer, order, count);
  const scaled = (source: number, target: number, mass: number): number => {
    const own = source === target ? 0 : layer.strength.out[source] * layer.strength.in[target];
    return own > 0 ? ensemble.expectedWeight(source, target) * (mass / own) : 0;
  };
  for (const [row, a] of strata.entries()) {
    for (let column = layer.directed ? 0 : row + 1; column < count; column++) {
      const b = strata[column];
      if (column !== row) bins.add(a.from, b.from, scaled(a.source, b.target, a.out * b.in));
    }
    bins.add(a.from, a.from, scaled(...a.innerPair, a.inner / (layer.directed ? 1 : 2)));
  }
  if (layer.selfLoops) {
    for (let place = 0; place < order.length; place++) {
      bins.add(place, place, ensemble.expectedWeight(order[place], order[place]));
    }
  }
  return { ...bins.means(), estimated: count < layer.size };
}

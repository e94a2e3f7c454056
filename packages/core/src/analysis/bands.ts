/** The share of the samples that a band leaves out at each end. */
const TAIL = 0.05;

/** A mean over samples with its 90% band, for each of some quantities. */
export interface Bands {
  readonly mean: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/**
 * Takes a known number of samples one by one, and keeps just their two tails: a tenth of the memory. The ends are
 * interpolated between order statistics, as NumPy and R do by default.
 */
export class BandCollector {
  readonly #samples: number;
  readonly #depth: number;
  readonly #mean: Float64Array;
  /** For each quantity its smallest values in rising order, and the same for its negative. */
  readonly #tails: readonly [Float64Array, Float64Array];
  #seen = 0;

  constructor(quantities: number, samples: number) {
    this.#samples = samples;
    this.#depth = tailDepth(samples);
    this.#mean = new Float64Array(quantities);
    const tail = (): Float64Array => new Float64Array(quantities * this.#depth).fill(Infinity);
    this.#tails = [tail(), tail()];
  }

  add(values: Float64Array): void {
    const [mean, depth, [low, high]] = [this.#mean, this.#depth, this.#tails];
    this.#seen++;
    for (let at = 0; at < mean.length; at++) {
      mean[at] += (values[at] - mean[at]) / this.#seen;
      keepIfSmall(low, at * depth, depth, values[at]);
      keepIfSmall(high, at * depth, depth, -values[at]);
    }
  }

  bands(): Bands {
    const place = TAIL * (this.#samples - 1);
    const [before, after] = [Math.floor(place), Math.ceil(place)];
    const end = (tail: Float64Array, at: number): number => {
      const [first, second] = [tail[at * this.#depth + before], tail[at * this.#depth + after]];
      return first + (place - before) * (second - first);
    };
    const [mean, [low, high]] = [this.#mean, this.#tails];
    return { mean, lower: mean.map((_, at) => end(low, at)), upper: mean.map((_, at) => 0 - end(high, at)) };
  }
}

/** How many values a `BandCollector` keeps at each end. */
export function tailDepth(samples: number): number {
  return Math.ceil(TAIL * (samples - 1)) + 1;
}

function keepIfSmall(rising: Float64Array, start: number, length: number, value: number): void {
  let at = start + length - 1;
  if (value >= rising[at]) return;
  for (; at > start && rising[at - 1] > value; at--) rising[at] = rising[at - 1];
  rising[at] = value;
}

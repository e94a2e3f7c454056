/** Keeps the exponent and 9 bits of a float, so that a bin is 0.2% wide and finding it takes no logarithm. */
const SHIFT = 14;

const float = new Float32Array(1);
const bits = new Uint32Array(float.buffer);

/** Weighted values from 0 up, each bin at the mean of what fell in it. */
export class Histogram {
  readonly #bins = new Float64Array(2 << (31 - SHIFT));

  add(value: number, count: number): void {
    float[0] = value;
    const bin = 2 * (bits[0] >>> SHIFT);
    this.#bins[bin] += count;
    this.#bins[bin + 1] += count * value;
  }

  /** The bins that are not empty, in rising order. */
  bins(): { values: Float64Array; counts: Float64Array } {
    const [values, counts]: number[][] = [[], []];
    for (let bin = 0; bin < this.#bins.length; bin += 2) {
      if (this.#bins[bin] === 0) continue;
      values.push(this.#bins[bin + 1] / this.#bins[bin]);
      counts.push(this.#bins[bin]);
    }
    return { values: Float64Array.from(values), counts: Float64Array.from(counts) };
  }
}

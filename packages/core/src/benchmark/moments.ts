/** Per node, the mean of `count` values and the sum of their squared deviations from it. */
export interface Moments {
  count: number;
  readonly mean: Float64Array;
  readonly squares: Float64Array;
}

export function emptyMoments(size: number): Moments {
  return { count: 0, mean: new Float64Array(size), squares: new Float64Array(size) };
}

/** Chan's update, which does not cancel as Σx² − n·mean² does. A single observation has no `squares`. */
export function addMoments(total: Moments, count: number, mean: Float64Array, squares?: Float64Array): void {
  const share = count / (total.count + count);
  for (let node = 0; node < total.mean.length; node++) {
    const gap = mean[node] - total.mean[node];
    total.mean[node] += gap * share;
    total.squares[node] += gap * gap * share * total.count + (squares ? squares[node] : 0);
  }
  total.count += count;
}

/** Of the mean; NaN after one sample. */
export function standardError({ count, squares }: Moments): Float64Array {
  return squares.map((sum) => Math.sqrt(sum / (count * (count - 1))));
}

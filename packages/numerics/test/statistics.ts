// Goodness-of-fit helpers. Their bounds are passed by chance about once in a million, and every test is seeded.

/** Pearson's statistic in standard deviations (Wilson–Hilferty), after pooling cells that expect fewer than ten. */
export function chiSquareScore(observed: ArrayLike<number>, expected: ArrayLike<number>) {
  const cells = [{ seen: 0, due: 0 }];
  for (let cell = 0; cell < expected.length; cell++) {
    if (cells[cells.length - 1].due >= 10) cells.push({ seen: 0, due: 0 });
    cells[cells.length - 1].seen += observed[cell];
    cells[cells.length - 1].due += expected[cell];
  }
  if (cells.length > 1 && cells[cells.length - 1].due < 10) {
    const [last] = cells.splice(-1);
    cells[cells.length - 1].seen += last.seen;
    cells[cells.length - 1].due += last.due;
  }
  const statistic = cells.reduce((sum, { seen, due }) => sum + (seen - due) ** 2 / due, 0);
  const freedom = Math.max(1, cells.length - 1);
  return (Math.cbrt(statistic / freedom) - 1 + 2 / (9 * freedom)) / Math.sqrt(2 / (9 * freedom));
}

/** The score of `draws` whole numbers against probabilities for 0, 1, 2, …; the last cell takes the tail. */
export function countScore(draw: () => number, probabilities: readonly number[], draws = 100_000) {
  const observed = new Float64Array(probabilities.length + 1);
  for (let i = 0; i < draws; i++) observed[Math.min(draw(), probabilities.length)]++;
  const tail = Math.max(0, 1 - probabilities.reduce((sum, p) => sum + p));
  return chiSquareScore(
    observed,
    [...probabilities, tail].map((p) => p * draws),
  );
}

/** √n times the Kolmogorov–Smirnov distance. */
export function kolmogorovScore(draw: () => number, cdf: (x: number) => number, draws = 50_000) {
  const sorted = Float64Array.from({ length: draws }, () => cdf(draw())).sort();
  return Math.sqrt(draws) * sorted.reduce((most, u, i) => Math.max(most, u - i / draws, (i + 1) / draws - u), 0);
}

export const CHI_SQUARE_BOUND = 4.75;
export const KOLMOGOROV_BOUND = 2.7;

/** By its Taylor series, good to 1e-12. */
export function normalCdf(x: number) {
  if (Math.abs(x) > 7) return x > 0 ? 1 : 0;
  let sum = 0;
  for (let term = x, n = 1; n < 400; n += 2, term *= (x * x) / n) sum += term;
  return 0.5 + (sum * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
}

export function poissonProbabilities(mean: number, count: number) {
  let log = -mean;
  return Array.from({ length: count }, (_, k) => {
    if (k > 0) log += Math.log(mean / k);
    return Math.exp(log);
  });
}

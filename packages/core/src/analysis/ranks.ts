export const TOP = 10;

/** 1 for each of the ten largest values and 0 for the rest. Values that tie for the last places share them. */
export function topTenShares(values: Float64Array): Float64Array {
  const places = Math.min(TOP, values.length);
  const sorted = values.toSorted();
  const bar = sorted[values.length - places];
  const above = values.length - 1 - sorted.lastIndexOf(bar);
  const share = (places - above) / (values.length - above - sorted.indexOf(bar));
  return values.map((value) => (value > bar ? 1 : value === bar ? share : 0));
}

/** The share of one top ten that is in the other, with ties broken by lot. */
export function topTenOverlap(a: Float64Array, b: Float64Array): number {
  const inB = topTenShares(b);
  return topTenShares(a).reduce((sum, share, at) => sum + share * inB[at], 0) / Math.min(TOP, a.length);
}

/** Spearman's ρ, or null if either side is constant. */
export function rankCorrelation(a: Float64Array, b: Float64Array): number | null {
  const [x, y] = [centredRanks(a), centredRanks(b)];
  const dot = (u: Float64Array, v: Float64Array): number => u.reduce((sum, value, at) => sum + value * v[at], 0);
  const scale = Math.sqrt(dot(x, x) * dot(y, y));
  return scale > 0 ? dot(x, y) / scale : null;
}

/** Ties get their mean rank. */
function centredRanks(values: Float64Array): Float64Array {
  const order = Int32Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const ranks = new Float64Array(values.length);
  for (let first = 0, end = 1; first < order.length; first = end++) {
    while (end < order.length && values[order[end]] === values[order[first]]) end++;
    for (let at = first; at < end; at++) ranks[order[at]] = (first + end - order.length) / 2;
  }
  return ranks;
}

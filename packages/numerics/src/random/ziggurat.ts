// Marsaglia and Tsang (2000). Strips of equal area cover the density, and about 98% of draws land wholly under it,
// at the cost of one uniform and no logarithm.
import type { Random } from "./stream.js";

const STRIPS = 256;

/** The strips' right edges from the bottom up. The lowest is widened to hold the area of the tail. */
function edgesOf(
  tail: number,
  area: number,
  density: (x: number) => number,
  inverse: (y: number) => number,
): Float64Array {
  const edges = new Float64Array(STRIPS + 1);
  edges.set([area / density(tail), tail]);
  for (let strip = 2; strip < STRIPS; strip++)
    edges[strip] = inverse(density(edges[strip - 1]) + area / edges[strip - 1]);
  return edges;
}

const bell = (x: number): number => Math.exp((-x * x) / 2);
const decay = (x: number): number => Math.exp(-x);

// The tails at which the topmost strip closes exactly.
const NORMAL_TAIL = 3.654152885361009;
const EXPONENTIAL_TAIL = 7.69711747013105;
const NORMAL = edgesOf(NORMAL_TAIL, 0.004928673233974658, bell, (y) => Math.sqrt(-2 * Math.log(y)));
const EXPONENTIAL = edgesOf(
  EXPONENTIAL_TAIL,
  (1 + EXPONENTIAL_TAIL) * decay(EXPONENTIAL_TAIL),
  decay,
  (y) => -Math.log(y),
);

function isUnder(
  density: (x: number) => number,
  edges: Float64Array,
  strip: number,
  x: number,
  random: Random,
): boolean {
  const bottom = density(edges[strip]);
  return bottom + random() * (density(edges[strip + 1]) - bottom) < density(x);
}

export function randomNormal(random: Random): number {
  const place = STRIPS * random();
  const strip = place | 0;
  const x = (2 * (place - strip) - 1) * NORMAL[strip];
  return Math.abs(x) < NORMAL[strip + 1] ? x : normalAtEdge(random, strip, x);
}

function normalAtEdge(random: Random, strip: number, x: number): number {
  if (strip > 0) return isUnder(bell, NORMAL, strip, x, random) ? x : randomNormal(random);
  for (;;) {
    const excess = -Math.log(random()) / NORMAL_TAIL;
    if (-2 * Math.log(random()) > excess * excess) return Math.sign(x) * (NORMAL_TAIL + excess);
  }
}

/** With mean 1, and never 0. `uniform` is the first uniform to use, for a caller that has one to spare. */
export function randomExponential(random: Random, uniform: number = random()): number {
  const place = STRIPS * uniform;
  const strip = place | 0;
  const x = (1 - (place - strip)) * EXPONENTIAL[strip];
  return x < EXPONENTIAL[strip + 1] ? x : exponentialAtEdge(random, strip, x);
}

function exponentialAtEdge(random: Random, strip: number, x: number): number {
  if (strip === 0) return EXPONENTIAL_TAIL + randomExponential(random);
  return isUnder(decay, EXPONENTIAL, strip, x, random) ? x : randomExponential(random);
}

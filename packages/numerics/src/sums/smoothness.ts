/** A function of a pair's mass, the product of its two strengths. It is never asked for its value at 0. */
export type MassFunction = (mass: number) => number;

const DEGREE = 16;
// Windows are wider than their step, so that no kink can hide on an edge.
const WINDOW = 1.25;
/** The tail overstates the error of the sums, which stays some twenty times below this. */
const TOLERANCE = 4e-10;

const DEPTH = Float64Array.from({ length: DEGREE + 1 }, (_, k) => (1 - Math.cos((Math.PI * k) / DEGREE)) / 2);
const WINDOW_RATIO = DEPTH.map((depth) => Math.exp(-WINDOW * depth));
const LAST_COEFFICIENT = DEPTH.map((_, k) => (k % 2 === 0 ? 1 : -1) / (k % DEGREE === 0 ? DEGREE : DEGREE / 2));

/** What Chebyshev interpolation on one window leaves out, and the size of f there. */
function roughness(f: MassFunction, top: number, ratios: Float64Array): { tail: number; size: number } {
  let last = 0;
  let beforeLast = 0;
  let size = 0;
  for (let k = 0; k <= DEGREE; k++) {
    const value = f(top * ratios[k]);
    last += LAST_COEFFICIENT[k] * value;
    beforeLast += LAST_COEFFICIENT[k] * (1 - 2 * DEPTH[k]) * value;
    size = Math.max(size, Math.abs(value));
  }
  return { tail: Math.abs(last) + Math.abs(beforeLast), size };
}

/** The rounding noise of a function written as `1 - Math.exp(-t)`, which must not pass for a kink. */
export function noiseFloor(f: MassFunction, logTop: number): number {
  return Math.min(2e-15, 1e-9 * Math.abs(f(Math.exp(logTop))));
}

/** Whether panels can stand in for the nodes when f is summed over masses from exp(logTop − span) to exp(logTop). */
export function isSmooth(f: MassFunction, logTop: number, span: number): boolean {
  const floor = noiseFloor(f, logTop);
  // From the bottom up, so that a function that dies away is judged by its size before it did.
  let largest = 0;
  for (let window = Math.ceil(span) - 1; window >= 0; window--) {
    const { tail, size } = roughness(f, Math.exp(logTop - window), WINDOW_RATIO);
    largest = Math.max(largest, size);
    if (!(tail <= TOLERANCE * largest + floor)) return false;
  }
  return true;
}

/** The same question for one short range. */
export function isSmoothWithin(f: MassFunction, logTop: number, span: number, floor: number): boolean {
  const ratios = DEPTH.map((depth) => Math.exp(-span * depth));
  const { tail, size } = roughness(f, Math.exp(logTop), ratios);
  return tail <= TOLERANCE * size + floor;
}

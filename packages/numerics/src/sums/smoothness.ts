import { ORDER, POINT_DEPTH } from "./chebyshev.js";

/** A function of a pair's mass, the product of its two strengths. It is never asked for its value at 0. */
export type MassFunction = (mass: number) => number;

const DEGREE = 16;
const POINTS = DEGREE + 1;
// Windows are wider than their step, so that no kink can hide on an edge.
const WINDOW = 1.25;
/** The tail overstates the error of the sums, which stays some twenty times below this. */
const TOLERANCE = 4e-10;
/** Ranges reach this far past their ends, where a jump may sit on a whole-number mass that exp(log m) just misses. */
const MARGIN = 1e-12;
/** That of single precision. Noise is no kink: halving the range would never get rid of it. */
const LOUDEST_NOISE = 3e-7;

const DEPTH = Float64Array.from({ length: POINTS }, (_, k) => (1 - Math.cos((Math.PI * k) / DEGREE)) / 2);
const ratiosOver = (span: number): Float64Array => DEPTH.map((depth) => Math.exp(-span * depth));
const WINDOW_RATIOS = ratiosOver(WINDOW);
const LAST_COEFFICIENT = DEPTH.map((_, k) => (k % 2 === 0 ? 1 : -1) / (k % DEGREE === 0 ? DEGREE : DEGREE / 2));

/** What Chebyshev interpolation on one window leaves out, and the size of f there. */
interface Roughness {
  readonly tail: number;
  readonly size: number;
}

/** f at the points of the window that was tested last. */
const windowValues = new Float64Array(POINTS);

function roughness(f: MassFunction, top: number, ratios: Float64Array): Roughness {
  let last = 0;
  let beforeLast = 0;
  let size = 0;
  for (let k = 0; k <= DEGREE; k++) {
    const value = f(top * ratios[k]);
    windowValues[k] = value;
    last += LAST_COEFFICIENT[k] * value;
    beforeLast += LAST_COEFFICIENT[k] * (1 - 2 * DEPTH[k]) * value;
    size = Math.max(size, Math.abs(value));
  }
  return { tail: Math.abs(last) + Math.abs(beforeLast), size };
}

/** The absolute rounding noise of a function written like `1 - (1 + t / n) ** -n`. */
export function noiseFloor(f: MassFunction, logTop: number): number {
  return Math.min(1e-12, 1e-9 * Math.abs(f(Math.exp(logTop))));
}

// A kink leaves one of two separate parts of its range smooth, while noise is as loud in both as in the whole.
function isNoise(f: MassFunction, logTop: number, span: number, { tail, size }: Roughness): boolean {
  if (!(tail <= LOUDEST_NOISE * size)) return false;
  const ratios = ratiosOver(span / 8);
  return [0.1, 0.7].every((start) => 30 * roughness(f, Math.exp(logTop - start * span), ratios).tail >= tail);
}

/** Whether panels can stand in for the nodes when f is summed over masses from exp(logTop − span) to exp(logTop). */
export function isSmooth(f: MassFunction, logTop: number, span: number): boolean {
  return scanWindows(f, logTop, Math.ceil(span)) !== undefined;
}

/**
 * Σ weight·f over the points of panels that hang down from exp(logTop), or nothing if f is not smooth there. The weights
 * move to the windows' points, so that one set of evaluations serves both the test and the sum.
 */
export function checkedSum(logTop: number, panelWeights: Float64Array): (f: MassFunction) => number | undefined {
  const panels = panelWeights.length / ORDER;
  const weights = new Float64Array(panels * POINTS);
  for (let panel = 0; panel < panels; panel++) {
    for (let k = 0; k < POINTS; k++) {
      let sum = 0;
      for (let point = 0; point < ORDER; point++)
        sum += LAGRANGE[k * ORDER + point] * panelWeights[panel * ORDER + point];
      weights[panel * POINTS + k] = sum;
    }
  }
  return (f) => scanWindows(f, logTop, panels, weights);
}

/** The Lagrange polynomial of each window point, at each point of the window's panel. */
const LAGRANGE = Float64Array.from({ length: POINTS * ORDER }, (_, at) => {
  const [k, depth] = [Math.floor(at / ORDER), (POINT_DEPTH[at % ORDER] + MARGIN) / WINDOW];
  return DEPTH.reduce((product, other, j) => (j === k ? product : (product * (depth - other)) / (DEPTH[k] - other)), 1);
});

function scanWindows(f: MassFunction, logTop: number, windows: number, weights?: Float64Array): number | undefined {
  const floor = windows > 0 ? noiseFloor(f, logTop) : 0;
  // From the bottom up, so that a function that dies away is judged by its size before it did.
  let [largest, sum] = [0, 0];
  for (let window = windows - 1; window >= 0; window--) {
    const top = logTop + MARGIN - window;
    const found = roughness(f, Math.exp(top), WINDOW_RATIOS);
    if (weights) for (let k = 0; k < POINTS; k++) sum += weights[window * POINTS + k] * windowValues[k];
    largest = Math.max(largest, found.size);
    if (!(found.tail <= TOLERANCE * largest + floor || isNoise(f, top, WINDOW, found))) return undefined;
  }
  return sum;
}

/** The same question for one short range. */
export function isSmoothWithin(f: MassFunction, logTop: number, span: number, floor: number): boolean {
  const found = roughness(f, Math.exp(logTop + MARGIN), ratiosOver(span + 2 * MARGIN));
  return found.tail <= TOLERANCE * found.size + floor || isNoise(f, logTop, span, found);
}

// A panel is one unit of the log axis. A point in it has a depth from 0 (top) to 1, and z = 1 − 2·depth.

/** Points per panel: enough to interpolate 1 − exp(−eᵘ) to about 1e-14. */
export const ORDER = 14;

const angle = (point: number): number => (Math.PI * (point + 0.5)) / ORDER;

export const POINT_DEPTH: Float64Array = Float64Array.from({ length: ORDER }, (_, k) => (1 - Math.cos(angle(k))) / 2);

/** Row m turns the values at the points into the coefficient of Tₘ. */
const TRANSFORM = Float64Array.from({ length: ORDER * ORDER }, (_, at) => {
  const degree = Math.floor(at / ORDER);
  return ((degree === 0 ? 1 : 2) / ORDER) * Math.cos(degree * angle(at % ORDER));
});

const scratch = new Float64Array(ORDER);

/** Adds weight·Tₘ(z), for every m, to the panel that `depth` falls in. */
export function addMoments(moments: Float64Array, depth: number, weight: number): void {
  const panel = depth | 0;
  const z = 1 - 2 * (depth - panel);
  // Even and odd degrees recur apart, by T₂, so that the two chains overlap in the processor.
  const twiceT2 = 4 * z * z - 2;
  let even = weight;
  let odd = weight * z;
  let evenBefore = 0.5 * twiceT2 * weight;
  let oddBefore = odd;
  for (let at = panel * ORDER, end = at + ORDER; at < end; at += 2) {
    moments[at] += even;
    moments[at + 1] += odd;
    const nextEven = twiceT2 * even - evenBefore;
    const nextOdd = twiceT2 * odd - oddBefore;
    evenBefore = even;
    oddBefore = odd;
    even = nextEven;
    odd = nextOdd;
  }
}

/** Σ coefficientₘ·Tₘ(z) of the panel that `depth` falls in, by Clenshaw's recurrence on even and odd degrees. */
export function interpolate(coefficients: Float64Array, depth: number): number {
  const panel = depth | 0;
  const z = 1 - 2 * (depth - panel);
  const twiceT2 = 4 * z * z - 2;
  let even = 0;
  let odd = 0;
  let evenAfter = 0;
  let oddAfter = 0;
  for (let start = panel * ORDER, at = start + ORDER - 2; at >= start; at -= 2) {
    const nextEven = coefficients[at] - evenAfter + twiceT2 * even;
    const nextOdd = coefficients[at + 1] - oddAfter + twiceT2 * odd;
    evenAfter = even;
    oddAfter = odd;
    even = nextEven;
    odd = nextOdd;
  }
  return even - 0.5 * twiceT2 * evenAfter + z * (odd - oddAfter);
}

/** In place: each panel's moments become weights on its points that sum any polynomial as the nodes did. */
export function momentsToWeights(panels: Float64Array): Float64Array {
  return transform(panels, 1, ORDER);
}

/** In place: the values at each panel's points become its Chebyshev coefficients. */
export function valuesToCoefficients(panels: Float64Array): Float64Array {
  return transform(panels, ORDER, 1);
}

function transform(panels: Float64Array, rowStride: number, columnStride: number): Float64Array {
  for (let start = 0; start < panels.length; start += ORDER) {
    for (let k = 0; k < ORDER; k++) scratch[k] = panels[start + k];
    for (let row = 0; row < ORDER; row++) {
      let sum = 0;
      for (let k = 0; k < ORDER; k++) sum += TRANSFORM[row * rowStride + k * columnStride] * scratch[k];
      panels[start + row] = sum;
    }
  }
  return panels;
}

const POINT_RATIO = POINT_DEPTH.map((depth) => Math.exp(-depth));

/** The value at every point of `panels` panels that hang down from exp(logTop). */
export function panelPoints(logTop: number, panels: number): Float64Array {
  const points = new Float64Array(panels * ORDER);
  for (let panel = 0; panel < panels; panel++) {
    const top = Math.exp(logTop - panel);
    for (let k = 0; k < ORDER; k++) points[panel * ORDER + k] = top * POINT_RATIO[k];
  }
  return points;
}

/** The two loops over all nodes. A node with a negative depth is in no panel, and is skipped. */
export interface Passes {
  /** Adds every node's moments to its panel, with its own weight or with weight 1. */
  addMoments(moments: Float64Array, depths: Float64Array, weights?: Float64Array): void;
  addInterpolated(coefficients: Float64Array, depths: Float64Array, sums: Float64Array): void;
}

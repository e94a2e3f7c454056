import type { MassFunction } from "./smoothness.js";

/** The most terms of a series: enough for 1 − exp(−t) up to about t = 4. */
export const TERMS = 18;

/** Relative to f itself, so that small values keep their digits. */
const TOLERANCE = 1e-13;
const CUT_STEP = 4;
const MAX_CUTS = 24;

/** f(mass) = Σ coefficients[k]·uᵏ⁺¹ with u = (mass/cut)^exponent, for every mass up to `cut`. */
export interface PowerSeries {
  readonly cut: number;
  readonly coefficients: readonly number[];
}

/** Chebyshev points of (0, 1) in Leja's order, in which every first few are well spread too. */
const POINTS = ((): Float64Array => {
  const left = Array.from({ length: TERMS }, (_, k) => (1 + Math.cos((Math.PI * (k + 0.5)) / TERMS)) / 2);
  const taken: number[] = [];
  const distance = (point: number): number => taken.reduce((product, other) => product * Math.abs(point - other), 1);
  while (left.length > 0) taken.push(...left.sort((a, b) => distance(b) - distance(a)).splice(0, 1));
  return Float64Array.from(taken);
})();

/**
 * The series of f on as much of (0, top] as it converges on, or nothing if there is none. A dozen values cannot reveal
 * a kink, so the caller must know that f is analytic in mass^exponent and vanishes at 0.
 */
export function powerSeries(f: MassFunction, top: number, exponent: number): PowerSeries | undefined {
  for (let cuts = 0, cut = top; cuts < MAX_CUTS; cuts++, cut /= CUT_STEP) {
    const differences = dividedDifferences(f, cut, exponent);
    if (differences) return { cut, coefficients: toPowers(differences) };
  }
  return undefined;
}

/** Newton's form of f/u, which takes in points until it has foretold two in a row. */
function dividedDifferences(f: MassFunction, cut: number, exponent: number): number[] | undefined {
  const differences: number[] = [];
  for (let k = 0, foretold = 0; k < TERMS; k++) {
    const u = POINTS[k];
    const value = f(cut * (exponent === 1 ? u : u ** (1 / exponent))) / u;
    let miss = value;
    let basis = 1;
    for (let j = 0; j < k; j++) {
      miss -= differences[j] * basis;
      basis *= u - POINTS[j];
    }
    foretold = Math.abs(miss) <= TOLERANCE * Math.abs(value) ? foretold + 1 : 0;
    if (foretold === 2) return differences;
    differences.push(miss / basis);
  }
  return undefined;
}

/** In place, by multiplying out Newton's form from the inside. */
function toPowers(terms: number[]): number[] {
  for (let j = terms.length - 2; j >= 0; j--) {
    for (let k = j; k < terms.length - 1; k++) terms[k] -= POINTS[j] * terms[k + 1];
  }
  return terms;
}

// Products with the part of the kernel that lies between a bundle's runs and the sites that it faces. They take most of
// a fit with distance, so they go four rows at a time, which then share each look-up of a site. `| 0` spares
// each index a test for overflow.
import type { Runs } from "../problem/runs.js";

/** Sets each run's value to the sum of its row times `bySite`. */
export function multiplyRows(
  kernel: Float64Array,
  { first, site }: Runs,
  bundle: number,
  faced: Int32Array,
  bySite: Float64Array,
  byRun: Float64Array,
): void {
  const end = first[bundle + 1];
  for (let run = first[bundle]; run < end; run += 4) {
    const [a, b, c, d] = fourRows(site, run, end, bySite.length);
    let [ofA, ofB, ofC, ofD] = [0, 0, 0, 0];
    for (let at = 0; at < faced.length; at++) {
      const column = faced[at];
      const value = bySite[column];
      ofA += kernel[(a + column) | 0] * value;
      ofB += kernel[(b + column) | 0] * value;
      ofC += kernel[(c + column) | 0] * value;
      ofD += kernel[(d + column) | 0] * value;
    }
    byRun[run] = ofA;
    if (run + 1 < end) byRun[run + 1] = ofB;
    if (run + 2 < end) byRun[run + 2] = ofC;
    if (run + 3 < end) byRun[run + 3] = ofD;
  }
}

/** Adds each run's row, times its value, to `bySite`. */
export function addUpRows(
  kernel: Float64Array,
  { first, site }: Runs,
  bundle: number,
  faced: Int32Array,
  byRun: Float64Array,
  bySite: Float64Array,
): void {
  const end = first[bundle + 1];
  for (let run = first[bundle]; run < end; run += 4) {
    const [a, b, c, d] = fourRows(site, run, end, bySite.length);
    const ofA = byRun[run];
    const ofB = run + 1 < end ? byRun[run + 1] : 0;
    const ofC = run + 2 < end ? byRun[run + 2] : 0;
    const ofD = run + 3 < end ? byRun[run + 3] : 0;
    for (let at = 0; at < faced.length; at++) {
      const column = faced[at];
      bySite[column] +=
        ofA * kernel[(a + column) | 0] +
        ofB * kernel[(b + column) | 0] +
        ofC * kernel[(c + column) | 0] +
        ofD * kernel[(d + column) | 0];
    }
  }
}

/** Where the rows of four runs start. The bundle's last run stands in for any beyond it. */
export function fourRows(site: Int32Array, run: number, end: number, width: number): number[] {
  return [run, run + 1, run + 2, run + 3].map((each) => site[Math.min(each, end - 1)] * width);
}

// Iterative proportional fitting (Deming and Stephan 1940), for any table whose sums the caller can compute.
import { Anderson } from "./anderson.js";

/** One family of totals, such as a matrix's rows. Each entry of the table is multiplied by one factor of the family. */
export interface Margin {
  readonly targets: Float64Array;
  /** The starting values, which the fitting replaces. */
  readonly factors: Float64Array;
  /** Each total under the current factors, but without its own. */
  sums(): Float64Array;
}

export interface MarginOptions {
  /** On each total, relative to its target. */
  readonly tolerance: number;
  readonly maxSweeps: number;
}

/** The total that is furthest from its target. */
export interface MarginGap {
  /** Relative to the target; infinite if nothing can contribute to it. */
  readonly gap: number;
  readonly margin: number;
  readonly entry: number;
}

const DEFAULTS: MarginOptions = { tolerance: 1e-10, maxSweeps: 2000 };
/** Plain sweeps are cheaper, so they go on while each shrinks the gap at least this much. */
const QUICK = 0.25;
/** Targets that contradict each other leave a gap that this many sweeps do not halve. */
const PATIENCE = 150;

/** Rescales the margins in turn until all meet their targets. The caller must check the gap that remains. */
export function fitMargins(margins: readonly Margin[], options: Partial<MarginOptions> = {}): MarginGap {
  const { tolerance, maxSweeps } = { ...DEFAULTS, ...options };
  // The first margin follows from the others, so those are the whole state.
  const state = margins.slice(1).map(({ factors }) => factors);
  let anderson: Anderson | undefined;
  let best = sweep(margins);
  let kept = margins.map(({ factors }) => factors.slice());
  let milestone = { gap: best.gap, sweeps: 0 };
  for (let sweeps = 1; sweeps < maxSweeps && best.gap > tolerance && best.gap < Infinity; sweeps++) {
    anderson?.extrapolate();
    const now = sweep(margins);
    if (!anderson && !(now.gap < QUICK * best.gap)) anderson = new Anderson(state);
    if (now.gap < best.gap) [best, kept] = [now, margins.map(({ factors }) => factors.slice())];
    if (now.gap < milestone.gap / 2) milestone = { gap: now.gap, sweeps };
    if (sweeps > milestone.sweeps + PATIENCE) break;
  }
  for (const [at, { factors }] of margins.entries()) factors.set(kept[at]);
  return best;
}

function sweep(margins: readonly Margin[]): MarginGap {
  let worst = { gap: 0, margin: 0, entry: 0 };
  for (const [margin, { targets, factors, sums }] of margins.entries()) {
    const totals = sums();
    for (let entry = 0; entry < targets.length; entry++) {
      const reachable = totals[entry] > 0 && totals[entry] < Infinity;
      const factor = targets[entry] > 0 && reachable ? targets[entry] / totals[entry] : 0;
      if (targets[entry] > 0) {
        const gap = !reachable ? Infinity : margin > 0 ? Math.abs(factors[entry] / factor - 1) : 0;
        if (gap > worst.gap) worst = { gap, margin, entry };
      }
      factors[entry] = factor;
    }
  }
  return worst;
}

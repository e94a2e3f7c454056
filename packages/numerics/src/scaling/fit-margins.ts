// Iterative proportional fitting (Deming and Stephan 1940), for any table whose sums the caller can compute.
import { Anderson } from "./anderson.js";
import type { Margin } from "./margin.js";
import { newtonStep } from "./newton.js";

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

const DEFAULTS: MarginOptions = { tolerance: 1e-10, maxSweeps: 20_000 };

/** A way to move the factors between sweeps. It is given up once `patience` sweeps have not cut the gap by `gain`. */
interface Stage {
  readonly patience: number;
  readonly gain: number;
  /** Returns the mover, which returns its work in sweeps. */
  start(margins: readonly Margin[]): (gap: number, sweepsLeft: number) => number;
}

/** From the cheapest to the surest. Newton's method is for totals that can only just be met, or that force zeros. */
const STAGES: readonly Stage[] = [
  { patience: 1, gain: 4, start: () => () => 0 },
  {
    patience: 25,
    gain: 4,
    start(margins): () => number {
      // The first margin follows from the others, so those are the whole state.
      const anderson = new Anderson(margins.slice(1).map(({ factors }) => factors));
      return () => {
        anderson.extrapolate();
        return 0;
      };
    },
  },
  { patience: 30, gain: 2, start: (margins) => (gap, sweepsLeft) => newtonStep(margins, gap, sweepsLeft) },
];

/** Rescales the margins in turn until all meet their targets. The caller must check the gap that remains. */
export function fitMargins(margins: readonly Margin[], options: Partial<MarginOptions> = {}): MarginGap {
  const { tolerance, maxSweeps } = { ...DEFAULTS, ...options };
  const snapshot = (): Float64Array[] => margins.map(({ factors }) => factors.slice());
  let best = sweep(margins);
  let [kept, sweeps] = [snapshot(), 1];
  for (const { patience, gain, start } of STAGES) {
    const move = start(margins);
    let [now, milestone, idle] = [best, best.gap, 0];
    while (idle < patience && sweeps < maxSweeps && best.gap > tolerance && now.gap < Infinity) {
      sweeps += 1 + move(now.gap, maxSweeps - sweeps);
      now = sweep(margins);
      if (now.gap < best.gap) [best, kept] = [now, snapshot()];
      [milestone, idle] = now.gap * gain < milestone ? [now.gap, 0] : [milestone, idle + 1];
    }
    for (const [at, { factors }] of margins.entries()) factors.set(kept[at]);
  }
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

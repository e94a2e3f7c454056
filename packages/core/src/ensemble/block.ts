import type { PairSet } from "@regrain/numerics/internal";
import { RegrainError } from "../result.js";
import { INVALID_LAW, type LawPair } from "./pair-law.js";

/** A block pair that can hold links, with views of its law for pairs and for loops. */
export interface Block {
  readonly from: number;
  readonly to: number;
  readonly pair: LawPair;
  readonly loop: LawPair;
}

const PROBES = 32;

/** Sampling and ranking take p to rise with the mass, and would be silently wrong if it did not. */
export function checkRising({ pair }: Block, { rows, columns, sameNodes }: PairSet): void {
  const [x, y] = [rows, columns].map(({ values, leaders }) => [values[leaders[0]], values[leaders[1]]]);
  const smallest = rows.least * columns.least;
  const largest = sameNodes ? Math.max(x[0] * y[1], x[1] * y[0]) : x[0] * y[0];
  for (let probe = 0, before = 0; probe <= PROBES && largest > smallest; probe++) {
    const mass = Math.min(largest, smallest * (largest / smallest) ** (probe / PROBES));
    const { probability } = pair.at(mass);
    if (probability < before * (1 - 1e-6) - 1e-12) {
      const problem = `its probability falls from ${before} to ${probability} as the mass rises to ${mass}`;
      throw new RegrainError(INVALID_LAW, `${problem}. For such a law, use pairEnsemble.`);
    }
    before = probability;
  }
}

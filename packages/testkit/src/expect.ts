import { Verdict } from "./check.js";

/** Relative tolerances. */
export const TOLERANCE = {
  /** Two ways to compute one number. */
  sums: 1e-8,
  /** What core asks of any calibrator. */
  target: 1e-6,
  /** Two fits that each meet their target. */
  refit: 1e-5,
  /** A total in a sample that was balanced. */
  sampledTotal: 1e-3,
} as const;

/** A probability written as 1 − exp(−t) is off by this much however small it is. */
export const ROUNDING = 1e-14;

export function expectThat(holds: boolean, problem: string): void {
  if (!holds) throw new Verdict("failed", problem);
}

export function isClose(found: number, expected: number, tolerance: number, floor: number): boolean {
  if (!Number.isFinite(expected)) return Object.is(found, expected);
  return Math.abs(found - expected) <= tolerance * Math.abs(expected) + floor;
}

export function expectClose(what: string, found: number, expected: number, tolerance: number, floor = 0): void {
  if (!isClose(found, expected, tolerance, floor)) {
    throw new Verdict("failed", `${what} is ${found}, and should be ${expected}.`);
  }
}

export function expectAllClose(
  what: (at: number) => string,
  found: ArrayLike<number>,
  expected: ArrayLike<number>,
  tolerance: number,
  floor = 0,
): void {
  expectThat(found.length <= expected.length, `${what(expected.length)} should not exist.`);
  for (let at = 0; at < expected.length; at++) {
    if (!isClose(found[at], expected[at], tolerance, floor)) expectClose(what(at), found[at], expected[at], tolerance);
  }
}

/** Plain data as text, to tell whether it has changed. */
export function snapshot(value: unknown): string {
  return JSON.stringify(value, (_, part) => (ArrayBuffer.isView(part) ? String(part) : part));
}

export function expectRepeats(run: () => unknown): void {
  const first = snapshot(run());
  expectThat(snapshot(run()) === first, "two runs gave different results. Keep no state, and use no Math.random.");
}

/** A check that `value` is still what it is now, after the other checks and after `use`. */
export function inputsKept(value: unknown, use: () => void): () => void {
  const before = snapshot(value);
  return () => {
    try {
      use();
    } finally {
      expectThat(snapshot(value) === before, "It changed its input, which others share. Work on a copy.");
    }
  };
}

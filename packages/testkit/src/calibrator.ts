import { attempt, type Constraint, type Resolved, type Result, unwrap } from "@regrain/core";
import { type Checks, onEach } from "./check.js";
import { expectClose, expectRepeats, expectThat, TOLERANCE } from "./expect.js";

/** Like link counts, these rise from 0 to 1. */
const CURVES: Readonly<Record<string, Pick<Constraint, "value" | "slope">>> = {
  "1 − exp(−t)": { value: (t) => -Math.expm1(-t), slope: (t) => Math.exp(-t) },
  "t/(1 + t)": { value: (t) => t / (1 + t), slope: (t) => (1 + t) ** -2 },
  "(min(1, t) + min(1, 100t))/2": {
    value: (t) => (Math.min(1, t) + Math.min(1, 100 * t)) / 2,
    slope: (t) => (t < 0.01 ? 50.5 : t < 1 ? 0.5 : 0),
  },
};

const PAIRS = 1000;
/** δ goes with the inverse square of the unit of weight. */
const SCALES = [1, 1e-24, 1e24];

function constraints(shares: readonly number[]): (Constraint & { label: string })[] {
  return Object.entries(CURVES).flatMap(([name, { value, slope }]) =>
    SCALES.flatMap((scale) =>
      shares.flatMap((share) =>
        [0.01, 0.7, 30].map((guess) => ({
          label: `${name} = ${share} with t = x/${scale}, from t = ${guess * share}`,
          target: PAIRS * share,
          start: guess * share * scale,
          value: (x: number) => PAIRS * value(x / scale),
          slope: (x: number) => (PAIRS * slope(x / scale)) / scale,
        })),
      ),
    ),
  );
}

export function calibratorChecks({ contribution, options }: Resolved<"calibrator">): Checks {
  const solve = (constraint: Constraint): Result<number> =>
    attempt(() => {
      const result = contribution.solve(constraint, options);
      expectThat(result?._tag === "Left" || result?._tag === "Right", "it must return ok(…) or fail(…).");
      return unwrap(result);
    });
  const solvable = constraints([0.001, 0.3, 0.99]);
  return {
    roots: () =>
      onEach(solvable, (constraint) => {
        const root = unwrap(solve(constraint));
        expectThat(root > 0 && root < Infinity, `its solution ${root} is not a positive number.`);
        expectClose("the value at its solution", constraint.value(root), constraint.target, TOLERANCE.target);
      }),
    "no-root": () =>
      onEach(constraints([1.5]), (constraint) =>
        expectThat(solve(constraint)._tag === "Left", "it gave a solution, and there is none. Return fail(…)."),
      ),
    repeats: () => onEach(solvable, (constraint) => expectRepeats(() => solve(constraint))),
  };
}

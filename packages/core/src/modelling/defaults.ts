import { findRoot, type RootOptions } from "@regrain/numerics";
import { INVALID_LAW } from "../ensemble/pair-law.js";
import type { Calibrator } from "../extension/calibrator.js";
import type { Sampler } from "../extension/sampler.js";
import { ok, RegrainError, type Result } from "../result.js";
import { notConverged, solverOptions } from "./solver-options.js";

export const secantCalibrator: Calibrator<RootOptions> = {
  name: "secant",
  description:
    "Bracketed secant steps in log–log space. It needs no slope, and serves any model that names no calibrator.",
  options: solverOptions,
  solve({ value, target, start }, options): Result<number> {
    const root = findRoot(value, target, start, options);
    return root === undefined ? notConverged("secant", options) : ok(root);
  },
};

export const independentSampler: Sampler = {
  name: "independent",
  description: "Independent links with exponential weights of mean ⟨w⟩/p. It serves any model that names no sampler.",
  prepare: ({ ensemble }) =>
    ok((random, emit) =>
      ensemble.drawLinks(random, (source, target, pair) => {
        const { weight, probability } = pair;
        if (weight === 0) throw weightlessLink(probability);
        emit(source, target, (-Math.log(random()) * weight) / probability);
      }),
    ),
};

function weightlessLink(probability: number): RegrainError {
  return new RegrainError(
    INVALID_LAW,
    `it gave a pair the link probability ${probability} but an expected weight of 0, so the link cannot be drawn. ` +
      "Give p = 0 where the source sends nothing or the target receives nothing, or give weights of your own.",
  );
}

import { findRoot, type RootOptions } from "@regrain/numerics";
import type { Calibrator } from "../extension/calibrator.js";
import type { Sampler } from "../extension/sampler.js";
import { ok, type Result } from "../result.js";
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
        emit(source, target, (-Math.log(random()) * pair.weight) / pair.probability);
      }),
    ),
};

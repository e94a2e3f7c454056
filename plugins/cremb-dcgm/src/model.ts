// Parisi, Squartini and Garlaschelli (2020), the conditional reconstruction method, with dcGM link probabilities.
import {
  andThen,
  calibrateKernel,
  type Fit,
  type Kernel,
  kernelEnsemble,
  type Marks,
  type Model,
  marksOption,
  type Result,
  withMarks,
} from "@regrain/core";

const dcgm: Kernel = { probability: (t) => t / (1 + t), slope: (t) => 1 / ((1 + t) * (1 + t)) };

export const cremb: Model<{ marks: Marks | "auto" }, "links"> = {
  name: "cremb",
  description: "p = z·sᵢ·sⱼ / (1 + z·sᵢ·sⱼ), with z fitted on the fine link count, and gravity weights.",
  options: { marks: marksOption },
  needs: ["links"],
  calibrator: "log-newton",
  sampler: "conditional-weights",
  fit(given, { marks }, tools): Result<Fit> {
    const calibrated = calibrateKernel(given, { kernel: dcgm, diagonal: "paper", parameters: (z) => ({ z }) }, tools);
    // A link's mean weight is (1 + z·m)/(z·W*), so z·W* has the role that ρ has in the wMSM.
    return andThen(calibrated, (fit) =>
      withMarks(fit, marks, given.layer, fit.parameters.z * given.layer.totalStrength),
    );
  },
  ensemble: ({ parameters: { z } }, { layer }) =>
    kernelEnsemble(layer, {
      probability: (mass) => (z * mass) / (1 + z * mass),
      weight: (mass) => mass / layer.totalStrength,
      logAbsence: (mass) => -Math.log1p(z * mass),
    }),
};

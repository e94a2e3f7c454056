// Marzi, Pijpers and Garlaschelli, "Multiscale Reconstruction of Weighted Networks from Coarse-Grained Data".
import {
  andThen,
  type CalibrationLayer,
  calibrateKernel,
  calibrateOption,
  calibrationNeeds,
  coarseKernelEnsemble,
  codecs,
  type Diagonal,
  type Fit,
  type Kernel,
  kernelEnsemble,
  type Marks,
  type Model,
  marksOption,
  type PairLaw,
  type Parameters,
  type Result,
  withMarks,
} from "@regrain/core";

interface WmsmOptions {
  readonly calibrate: CalibrationLayer;
  readonly diagonal: Diagonal;
  readonly marks: Marks | "auto";
}

/** The chance of at least one event, when their number is Poisson with mean t. */
const kernel: Kernel = { probability: (t) => -Math.expm1(-t), slope: (t) => Math.exp(-t) };

function lawOf({ parameters: { delta, rho } }: Fit): PairLaw {
  return {
    probability: (mass) => -Math.expm1(-delta * mass),
    weight: (mass) => (delta * mass) / rho,
    logAbsence: (mass) => -delta * mass,
  };
}

export const wmsm: Model<WmsmOptions> = {
  name: "wmsm",
  description: "p = 1 − exp(−δ·sᵢ·sⱼ), with δ fitted on the coarse link count and carried over to the nodes.",
  options: {
    calibrate: calibrateOption("auto"),
    diagonal: {
      codec: codecs.choice("paper", "exact"),
      default: "paper",
      description: "A loop's intensity: δ·s² as in the paper, or exactly the sum over the pairs inside it.",
    },
    marks: marksOption,
  },
  needs: [],
  alsoNeeds: ({ calibrate }, available) => calibrationNeeds(calibrate, available),
  calibrator: "newton",
  sampler: "compound-poisson",
  closedUnderAggregation: true,
  fit(given, { diagonal, marks }, tools): Result<Fit> {
    const parameters = (delta: number): Parameters => ({ delta, rho: delta * given.layer.totalStrength });
    const calibrated = calibrateKernel(given, { kernel, diagonal, parameters }, tools);
    return andThen(calibrated, (fit) => withMarks(fit, marks, given.layer, fit.parameters.rho));
  },
  ensemble: (fit, { layer }, { diagonal }) => kernelEnsemble(layer, lawOf(fit), diagonal),
  coarseEnsemble: (fit, { layer, partition }, { diagonal }) =>
    partition && coarseKernelEnsemble(layer, partition, lawOf(fit), diagonal),
};

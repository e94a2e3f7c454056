import type { Layer } from "../data/layer.js";
import { coarseKernelEnsemble, kernelEnsemble } from "../ensemble/kernel-ensemble.js";
import type { PairLaw } from "../ensemble/pair-law.js";
import type { Fit, Model } from "../extension/model.js";
import { codecs, type Option } from "../extension/options.js";
import { type CalibrationLayer, calibrateKernel, calibrationNeeds, type Kernel } from "./calibrate-kernel.js";

export interface KernelModelDefinition extends Kernel {
  readonly name: string;
  readonly description: string;
  /** log(1 − f(t)). If f can round to 1, log-loss and AUC need it to tell those pairs apart. */
  logAbsence?(t: number): number;
  /** The name of δ in the results. */
  readonly parameter?: string;
  /** The default of the model's `calibrate` option. */
  readonly calibrate?: CalibrationLayer;
  readonly closedUnderAggregation?: boolean;
}

export function calibrateOption(byDefault: CalibrationLayer): Option<CalibrationLayer> {
  return {
    codec: codecs.choice("auto", "coarse", "fine"),
    default: byDefault,
    description: "Whose link count to match; auto takes the coarse layer's if it is known.",
  };
}

/** A whole model from p = f(δ·sᵢ·sⱼ), with the gravity weights sᵢ·sⱼ/W*. */
export function kernelModel(definition: KernelModelDefinition): Model<{ calibrate: CalibrationLayer }> {
  const { name, description, parameter = "delta", calibrate = "auto", closedUnderAggregation } = definition;
  const lawOf = ({ parameters }: Fit, { totalStrength }: Layer): PairLaw => {
    const delta = parameters[parameter];
    const logAbsence = definition.logAbsence?.bind(definition);
    return {
      probability: (mass) => definition.probability(delta * mass),
      weight: (mass) => mass / totalStrength,
      logAbsence: logAbsence && ((mass): number => logAbsence(delta * mass)),
    };
  };
  return {
    name,
    description,
    closedUnderAggregation,
    options: { calibrate: calibrateOption(calibrate) },
    needs: [],
    alsoNeeds: (options, available) => calibrationNeeds(options.calibrate, available),
    fit: (given, _options, tools) =>
      calibrateKernel(
        given,
        { kernel: definition, diagonal: "paper", parameters: (value) => ({ [parameter]: value }) },
        tools,
      ),
    ensemble: (fit, { layer }) => kernelEnsemble(layer, lawOf(fit, layer)),
    coarseEnsemble: (fit, { layer, partition }) =>
      partition && coarseKernelEnsemble(layer, partition, lawOf(fit, layer)),
  };
}

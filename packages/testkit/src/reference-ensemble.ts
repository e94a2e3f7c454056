import { type Ensemble, type Fit, kernelEnsemble, type Network } from "@regrain/core";

/** A model for samplers and metrics to work on: the wMSM, with δ from the sparse approximation. */
export function referenceModel(network: Network): { fit: Fit; ensemble: Ensemble } {
  const { size, directed, selfLoops, strength, totalStrength } = network;
  const delta = (2 * network.weight.length) / totalStrength ** 2;
  return {
    fit: { parameters: { delta, rho: delta * totalStrength } },
    ensemble: kernelEnsemble(
      { size, directed, selfLoops, strength, totalStrength },
      {
        probability: (mass) => -Math.expm1(-delta * mass),
        weight: (mass) => mass / totalStrength,
        logAbsence: (mass) => -delta * mass,
      },
    ),
  };
}

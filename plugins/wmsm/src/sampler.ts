import { type Draw, marksOf, ok, RegrainError, type Result, type Sampler } from "@regrain/core";
import { randomCompoundWeight } from "@regrain/numerics";

export const compoundPoisson: Sampler = {
  name: "compound-poisson",
  description: "A link holds a Poisson number of events, at least one, each with a geometric or exponential mark.",
  prepare({ ensemble, fit }): Result<Draw> {
    const marks = marksOf(fit);
    const { loopScale } = ensemble;
    return ok((random, emit) =>
      ensemble.drawLinks(random, (source, target, pair) => {
        const intensity = -pair.logAbsence;
        if (intensity === Infinity) throw certainLink();
        const scale = source === target ? loopScale : 1;
        // For the wMSM this is ρ; read off the pair, it lets the sampler serve any model.
        const rate = (intensity * scale) / pair.weight;
        emit(source, target, scale * randomCompoundWeight(random, marks, intensity, rate));
      }),
    );
  },
};

function certainLink(): RegrainError {
  return new RegrainError(
    "unsuitable-sampler",
    "A link with p = 1 has no Poisson intensity. Choose a sampler other than compound-poisson.",
  );
}

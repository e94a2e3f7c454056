import { type Draw, marksOf, ok, type Result, type Sampler } from "@regrain/core";
import { randomMarkSum } from "@regrain/numerics";

export const conditionalWeights: Sampler = {
  name: "conditional-weights",
  description: "A link's weight is one geometric or exponential draw with the conditional mean ⟨w⟩/p.",
  prepare({ ensemble, fit }): Result<Draw> {
    const marks = marksOf(fit);
    const { loopScale } = ensemble;
    return ok((random, emit) =>
      ensemble.drawLinks(random, (source, target, pair) => {
        const scale = source === target ? loopScale : 1;
        emit(source, target, scale * randomMarkSum(random, marks, 1, (scale * pair.probability) / pair.weight));
      }),
    );
  },
};

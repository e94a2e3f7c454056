import { type Draw, fail, ok, type Result, type Sampler } from "@regrain/core";

/** For the methods whose answer is one matrix. */
export const expectedFlows: Sampler = {
  name: "expected-flows",
  description: "Every sample is the matrix of expected flows. It serves a model whose links are all certain.",
  prepare({ ensemble }): Result<Draw> {
    if (ensemble.total(({ probability }) => probability * (1 - probability)) > 0) {
      return fail(
        "unsuited-sampler",
        "The sampler expected-flows needs a model whose links are all certain, such as ras.",
      );
    }
    return ok((random, emit) =>
      ensemble.drawLinks(random, (source, target, { weight }) => emit(source, target, weight)),
    );
  },
};

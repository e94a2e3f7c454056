import { directDegrees } from "../direct.js";
import { fit } from "../host.js";
import { loadLayer } from "../inputs.js";
import { agreement, type Part } from "../measurement.js";
import { timeSteps } from "./steps.js";

const CHECKED_NODES = 50;

/** Fit, degrees and one sample, once the degrees have been checked against the direct sum. */
export const model: Part = async ({ input, size }, note) => {
  const { layer, links } = await loadLayer(input, size);
  const strengths = layer.strength.out;
  const { ensemble, delta } = fit(layer, { links });
  const strongest = strengths.reduce((best, value, node) => (value > strengths[best] ? node : best), 0);
  const nodes = [
    strongest,
    ...Array.from({ length: CHECKED_NODES - 1 }, (_, at) => Math.floor((at * layer.size) / CHECKED_NODES)),
  ];
  const degrees = nodes.map((node) => ensemble.expectedDegrees().out[node]);
  const error = agreement("Degrees", degrees, directDegrees(layer, delta, nodes), 1e-9);

  for (const [step, seconds] of await timeSteps(layer, links))
    note(step, step === "degrees" ? { seconds, error } : { seconds });
};

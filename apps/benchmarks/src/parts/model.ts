import { randomStream, unwrap } from "@regrain/core";
import { directDegrees } from "../direct.js";
import { fit } from "../host.js";
import { loadLayer } from "../inputs.js";
import { agreement, type Part, peakMegabytes, time } from "../measurement.js";

const CHECKED_NODES = 50;

/** Fit, degrees and one sample, with the two yardsticks that their targets are set in. */
export const model: Part = async ({ input, size }, note) => {
  const { layer, links } = await loadLayer(input, size);
  const strengths = layer.strength.out;
  const { ensemble, delta, sampler } = fit(layer, { links });
  const strongest = strengths.reduce((best, value, node) => (value > strengths[best] ? node : best), 0);
  const nodes = [
    strongest,
    ...Array.from({ length: CHECKED_NODES - 1 }, (_, at) => Math.floor((at * layer.size) / CHECKED_NODES)),
  ];
  const degrees = nodes.map((node) => ensemble.expectedDegrees().out[node]);
  const error = agreement("Degrees", degrees, directDegrees(layer, delta, nodes), 1e-9);

  const random = randomStream("benchmark");
  const draw = unwrap(sampler());
  const last = new Float64Array(3);
  const keep = (source: number, target: number, weight: number): void => {
    last[0] = source;
    last[1] = target;
    last[2] = weight;
  };
  note("sample", { seconds: await time(() => draw(random, keep)), megabytes: peakMegabytes() });
  note("fit", { seconds: await time(() => fit(layer, { links })) });
  note("degrees", {
    seconds: await time(
      (fitted) => fitted.ensemble.expectedDegrees(),
      () => fit(layer, { links }),
    ),
    error,
  });

  const results = new Float64Array(layer.size);
  const mean = layer.totalStrength / layer.size;
  note("expm1 pass", { seconds: await time(() => expm1Pass(strengths, 1 / mean, results)) });
  note("uniform pass", { seconds: await time(() => uniformPass(random, results)) });
};

function expm1Pass(values: Float64Array, scale: number, results: Float64Array): void {
  for (let at = 0; at < values.length; at++) results[at] = Math.expm1(-scale * values[at]);
}

function uniformPass(random: () => number, results: Float64Array): void {
  for (let at = 0; at < results.length; at++) results[at] = random();
}

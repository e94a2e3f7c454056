import { type Layer, randomStream, unwrap } from "@regrain/core";
import { fit } from "../host.js";
import { type Trial, timeInTurns } from "../measurement.js";

const ROUNDS = 7;

/** The times of a fit, its degrees and one sample, and of the two yardsticks that their targets are set in. */
export async function timeSteps(layer: Layer, links: number): Promise<[step: string, seconds: number][]> {
  const random = randomStream("benchmark");
  const draw = unwrap(fit(layer, { links }).sampler());
  const [last, results] = [new Float64Array(3), new Float64Array(layer.size)];
  const keep = (source: number, target: number, weight: number): void => {
    last[0] = source;
    last[1] = target;
    last[2] = weight;
  };
  const quick: Record<string, Trial> = {
    fit: () => () => fit(layer, { links }),
    degrees: () => fit(layer, { links }).ensemble.expectedDegrees,
    "expm1 pass": () => () => expm1Pass(layer.strength.out, layer.size / layer.totalStrength, results),
  };
  const drawing: Record<string, Trial> = {
    sample: () => () => draw(random, keep),
    "uniform pass": () => () => uniformPass(random, results),
  };
  const steps: [string, number][] = [];
  for (const trials of [quick, drawing]) {
    const times = await timeInTurns(Object.values(trials), ROUNDS);
    steps.push(...Object.keys(trials).map((step, at): [string, number] => [step, times[at]]));
  }
  return steps;
}

function expm1Pass(values: Float64Array, scale: number, results: Float64Array): void {
  for (let at = 0; at < values.length; at++) results[at] = Math.expm1(-scale * values[at]);
}

function uniformPass(random: () => number, results: Float64Array): void {
  for (let at = 0; at < results.length; at++) results[at] = random();
}

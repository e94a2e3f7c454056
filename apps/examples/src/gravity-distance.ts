// A third-party plugin: the doubly constrained gravity model (Wilson 1967), with flows aᵢ·bⱼ·exp(−km/reach).
//   regrain reconstruct --plugin ./dist/gravity-distance.js --model gravity-distance:150 --nodes … --links …
import {
  andThen,
  codecs,
  definePlugin,
  distanceBetween,
  type Ensemble,
  type Fit,
  fail,
  type Given,
  type Model,
  ok,
  pairEnsemble,
  type Result,
  solveLinkCount,
} from "@regrain/core/plugin";
import { fitMargins, type Margin } from "@regrain/numerics";

type Known = Given<"places" | "links">;
type Options = { readonly reach: number };

function pullOf({ layer, places }: Known, { reach }: Options): (i: number, j: number) => number {
  const km = distanceBetween(places);
  return (i, j) => (i === j && !layer.selfLoops ? 0 : Math.exp(-km(i, j) / reach));
}

function lawOf(delta: number, { a, b }: Record<string, Float64Array>, given: Known, options: Options): Ensemble {
  const pull = pullOf(given, options);
  // An undirected loop counts twice in its node's strength, so its flow is half the matrix's entry.
  const weight = (i: number, j: number): number =>
    a[i] * b[j] * pull(i, j) * (i === j && !given.layer.directed ? 0.5 : 1);
  return pairEnsemble(given.layer, { weight, probability: (i, j) => -Math.expm1(-delta * weight(i, j)) });
}

const gravity: Model<Options, "places" | "links"> = {
  name: "gravity-distance",
  description: "Flows fall exponentially with distance and meet every node's totals; p = 1 − exp(−δ·flow).",
  options: { reach: { codec: codecs.number(0.001), default: 200, description: "The km over which flows fall by e." } },
  needs: ["places", "links"],
  fit(given, options, tools): Result<Fit> {
    const [{ strength, totalStrength }, pull] = [given.layer, pullOf(given, options)];
    const [a, b] = [strength.out.slice(), strength.in.slice()];
    const margin = (targets: Float64Array, factors: Float64Array, facing: Float64Array): Margin => ({
      targets,
      factors,
      sums: () => targets.map((_, i) => facing.reduce((sum, factor, j) => sum + factor * pull(i, j), 0)),
    });
    const { gap } = fitMargins([margin(strength.out, a, b), margin(strength.in, b, a)]);
    if (gap > 1e-8) return fail("no-convergence", "No flows meet these totals. Check them, or try a longer reach.");

    const value = (delta: number): number => lawOf(delta, { a, b }, given, options).expectedLinks();
    const possible = lawOf(1, { a, b }, given, options).total((pair) => Math.sign(pair.weight));
    const count = { layer: "fine", target: given.links, possible, start: given.links / totalStrength, value } as const;
    return andThen(solveLinkCount(count, tools), (delta) => ok({ parameters: { delta }, arrays: { a, b } }));
  },
  ensemble: ({ parameters, arrays = {} }, given, options) => lawOf(parameters.delta, arrays, given, options),
};

export default definePlugin({
  name: "regrain-gravity-distance",
  version: "1.0.0",
  coreApi: 2,
  description: "A gravity model with distance",
  models: [gravity],
});

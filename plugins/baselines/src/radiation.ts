// Simini, González, Maritan and Barabási (2012), "A universal model for mobility and migration patterns".
import {
  attempt,
  type ColumnNeeds,
  codecs,
  distanceBetween,
  type Ensemble,
  type Fit,
  type Given,
  type Model,
  RegrainError,
} from "@regrain/core";
import { rankPositive } from "@regrain/numerics";
import { expectedFlows } from "./shared/expected-flows.js";
import { checkMatrixSize, matrixEnsemble } from "./shared/matrix.js";
import { quoteNode } from "./shared/totals.js";

interface RadiationOptions {
  readonly mass: string | null;
}

/** Distances that differ by no more than this share are equal but for rounding. */
const TIE = 1e-9;

export const radiation: Model<RadiationOptions, "places"> = {
  name: "radiation",
  description: "Each node's outflow goes to the others by their mass, less so the more mass lies nearer.",
  options: {
    mass: {
      codec: codecs.text,
      default: null,
      description: "The node column that holds the masses, such as population. Without it, the incoming strengths.",
    },
  },
  needs: ["places"],
  columns: ({ mass }): ColumnNeeds => (mass === null ? {} : { [mass]: { description: "each node's mass" } }),
  sampler: expectedFlows.name,
  fit: (given, options, tools) =>
    attempt((): Fit => {
      const { layer } = given;
      checkMatrixSize(layer, radiation.name);
      const masses = massesOf(given, options);
      const refuse = (node: number, problem: string): void => {
        if (node >= 0) throw new RegrainError("bad-value", `${quoteNode(node, tools)} ${problem}. Check the masses.`);
      };
      const massive = masses.filter((mass) => mass > 0).length;
      const hasTarget = (node: number): boolean => massive > (masses[node] > 0 && !layer.selfLoops ? 1 : 0);
      refuse(
        masses.findIndex((mass) => mass < 0),
        "has a negative mass",
      );
      refuse(
        layer.strength.out.findIndex((out, node) => out > 0 && !hasTarget(node)),
        "has no node with a mass to send to",
      );
      return { parameters: {} };
    }),
  ensemble(_fit, given, options): Ensemble {
    const { size, directed, selfLoops, strength } = given.layer;
    checkMatrixSize(given.layer, radiation.name);
    const [masses, distance] = [massesOf(given, options), distanceBetween(given.places)];
    const flows = new Float64Array(size * size);
    for (let source = 0; source < size; source++) {
      if (strength.out[source] === 0) continue;
      const pull = pullsOn(
        source,
        masses,
        masses.map((_, target) => distance(source, target)),
      );
      if (!selfLoops) pull[source] = 0;
      const scale = strength.out[source] / pull.reduce((sum, value) => sum + value) / (directed ? 1 : 2);
      for (let target = 0; target < size; target++) {
        flows[source * size + target] += scale * pull[target];
        if (!directed) flows[target * size + source] += scale * pull[target];
      }
    }
    return matrixEnsemble(given.layer, flows);
  },
};

function massesOf({ layer, columns }: Given, { mass }: RadiationOptions): Float64Array {
  return mass === null || !columns ? layer.strength.in : columns.numbers[mass];
}

/** mᵢ·mⱼ / ((mᵢ + r)(mᵢ + mⱼ + r)) for every j, where r is the mass of the other nodes that are nearer than j. */
function pullsOn(source: number, masses: Float64Array, km: Float64Array): Float64Array {
  const pull = new Float64Array(masses.length);
  const own = masses[source];
  let [nearer, passed, ring] = [0, 0, 0];
  for (const target of rankPositive(km.map((distance) => 1 / distance)).nodes) {
    if (km[target] > ring * (1 + TIE)) [nearer, ring] = [passed, km[target]];
    if (masses[target] === 0) continue;
    // The first factor is written so that a source without mass sends everything to its nearest neighbours.
    pull[target] = ((nearer > 0 ? own / (own + nearer) : 1) * masses[target]) / (own + masses[target] + nearer);
    if (target !== source) passed += masses[target];
  }
  return pull;
}

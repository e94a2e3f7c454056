// The doubly constrained gravity model: Wilson (1967), "A statistical theory of spatial distribution models".
import {
  attempt,
  codecs,
  distanceBetween,
  type Ensemble,
  type Fit,
  type Given,
  type Model,
  RegrainError,
} from "@regrain/core";
import { expectedFlows } from "./shared/expected-flows.js";
import { checkMatrixSize, matrixEnsemble } from "./shared/matrix.js";
import { rescale } from "./shared/rescale.js";

interface GravityOptions {
  readonly decay: number | null;
  readonly rate: number | null;
}

const DEFAULT_DECAY = 2;
const CURE = "Choose a smaller decay or rate, so that far pairs can carry more.";

export const gravity: Model<GravityOptions, "places"> = {
  name: "gravity",
  description: "Links every pair, with flows that fall with distance and are rescaled to the totals.",
  options: {
    decay: {
      codec: codecs.number(0, 8),
      default: null,
      description: `Flows fall as distance to the power −decay. It is ${DEFAULT_DECAY} unless rate is given.`,
    },
    rate: { codec: codecs.number(0), default: null, description: "In place of decay, flows fall as exp(−rate·km)." },
  },
  needs: ["places"],
  sampler: expectedFlows.name,
  fit: (given, { decay, rate }, tools) =>
    attempt((): Fit => {
      if (decay !== null && rate !== null)
        throw new RegrainError("bad-spec", "Give gravity a decay or a rate, not both.");
      const parameters: Fit["parameters"] = rate === null ? { decay: decay ?? DEFAULT_DECAY } : { rate };
      const kernel = deterrence(given, parameters);
      return { parameters, arrays: rescale(given.layer, (values) => multiply(kernel, values), tools, CURE) };
    }),
  ensemble({ parameters, arrays = {} }, given): Ensemble {
    const { size } = given.layer;
    const flows = deterrence(given, parameters);
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) flows[i * size + j] *= arrays.out[i] * arrays.in[j];
    return matrixEnsemble(given.layer, flows);
  },
};

/** The matrix before rescaling. A loop, or a pair at one place, is half as long as the way to the nearest other place. */
function deterrence({ layer, places }: Given<"places">, { decay, rate }: Fit["parameters"]): Float64Array {
  checkMatrixSize(layer, gravity.name);
  const { size, selfLoops } = layer;
  const distance = distanceBetween(places);
  const matrix = new Float64Array(size * size);
  const nearest = new Float64Array(size).fill(Number.MAX_VALUE);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const km = distance(i, j);
      matrix[i * size + j] = km;
      if (km > 0) [nearest[i], nearest[j]] = [Math.min(nearest[i], km), Math.min(nearest[j], km)];
    }
  }
  const inner = nearest.map((km) => (km < Number.MAX_VALUE ? km / 2 : 1));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < (selfLoops ? i + 1 : i); j++) {
      const km = matrix[i * size + j] || Math.min(inner[i], inner[j]);
      // Rescaling undoes any factor per node. These keep a remote node's whole row from rounding to 0.
      const value = rate === undefined ? km ** -decay : Math.exp(-rate * (km - (inner[i] + inner[j]) / 2));
      matrix[i * size + j] = matrix[j * size + i] = value;
    }
  }
  return matrix;
}

function multiply(matrix: Float64Array, values: Float64Array): Float64Array {
  const size = values.length;
  return values.map((_, row) => {
    let sum = 0;
    for (let column = 0, at = row * size; column < size; column++) sum += matrix[at++] * values[column];
    return sum;
  });
}

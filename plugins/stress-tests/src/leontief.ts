// Output multipliers, as in Miller and Blair 2009, "Input-Output Analysis", chapter 6.
import {
  type Analysis,
  type AnalysisInput,
  attempt,
  nameSome,
  type PreparedAnalysis,
  RegrainError,
} from "@regrain/core";
import { type Channels, channelsOf } from "./cascade/channels.js";
import { amounts, idsWhere } from "./columns.js";
import { type IterationOptions, iterationOptions, notSettled } from "./iteration.js";

/** Rounds of demand that shrink by less than rounding do not shrink. */
const UNDIMINISHED = 1 - 1e-12;

export const leontief: Analysis<IterationOptions> = {
  name: "leontief",
  description: "Leontief's output multipliers: the column sums of (I − A)⁻¹.",
  flows: "the source supplies the target",
  measure: "output multiplier, the output of all nodes that one unit of final demand calls for",
  options: iterationOptions,
  columns: () => ({
    output: { description: "the node's total output, final demand included, in the unit of the flows" },
  }),
  prepare: (input, options) => attempt(() => prepare(input, options)),
};

function prepare(input: AnalysisInput, options: IterationOptions): PreparedAnalysis {
  const { size, source, target, weight, strength } = input.network;
  const output = amounts(input, "output");
  const overdrawn = idsWhere(input.ids, (node) => strength.in[node] > 0 && strength.in[node] >= output[node]);
  const buyers = `The purchases of ${nameSome(overdrawn)} reach or pass their "output".`;
  const inputs = channelsOf(size, target, source, (link) => weight[link] / output[target[link]]);
  const multipliers = solve(inputs, options);
  if (!multipliers) {
    const cure = "Check that it is their total output, in the unit of the flows.";
    throw new RegrainError(
      "no-solution",
      `The Leontief system has no solution: production uses up all that it makes, or more. ${buyers} ${cure}`,
    );
  }
  if (overdrawn.length > 0) input.warn({ code: "no-value-added", message: `${buyers} Check that column.` });
  return { values: (nodes) => Float64Array.from(nodes, (node) => multipliers[node]) };
}

/** Solves m = 1 + Aᵀm by Gauss–Seidel, or gives nothing if there is no positive solution. It keeps the steps apart. */
function solve({ size, start, slot, share }: Channels, options: IterationOptions): Float64Array | undefined {
  const [multipliers, steps] = [new Float64Array(size), new Float64Array(size)];
  for (let round = 0; round <= options.maxIterations; round++) {
    let [settled, shrinks] = [true, round === 0];
    for (let buyer = 0; buyer < size; buyer++) {
      let [demand, kept] = [round === 0 ? 1 : 0, 1];
      for (let at = start[buyer]; at < start[buyer + 1]; at++) {
        if (slot[at] === buyer) kept -= share[at];
        else demand += share[at] * steps[slot[at]];
      }
      const step = demand / kept;
      if (!(kept > 0 && step < Infinity)) return undefined;
      shrinks ||= step < UNDIMINISHED * steps[buyer];
      steps[buyer] = step;
      multipliers[buyer] += step;
      settled &&= step <= options.tolerance * multipliers[buyer];
    }
    if (settled) return multipliers;
    // The map from one round's steps to the next is not negative, so if none shrank now, none ever will.
    if (!shrinks) return undefined;
  }
  throw notSettled({
    ...options,
    cure: 'The system has no solution, or nearly none. Check that "output" is total output, in the unit of the flows.',
  });
}

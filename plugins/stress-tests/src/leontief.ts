// Output multipliers, as in Miller and Blair 2009, "Input-Output Analysis", chapter 6.
import {
  type Analysis,
  type AnalysisInput,
  attempt,
  nameSome,
  type PreparedAnalysis,
  RegrainError,
} from "@regrain/core";
import { channelsOf } from "./cascade/channels.js";
import { linearSums } from "./cascade/linear-sums.js";
import { amounts, idsWhere } from "./columns.js";
import { type IterationOptions, iterationOptions, notSettled } from "./iteration.js";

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
  const multipliers = linearSums(inputs, new Float64Array(size).fill(1), options);
  if (multipliers === "unsettled") {
    throw notSettled({
      ...options,
      cure: `The system has no solution, or nearly none. Check that "output" is total output, in the unit of the flows.`,
    });
  }
  if (multipliers === "diverges") {
    const cure = "Check that it is their total output, in the unit of the flows.";
    throw new RegrainError(
      "no-solution",
      `The Leontief system has no solution: production uses up all that it makes, or more. ${buyers} ${cure}`,
    );
  }
  if (overdrawn.length > 0) input.warn({ code: "no-value-added", message: `${buyers} Check that column.` });
  return { values: (nodes) => Float64Array.from(nodes, (node) => multipliers[node]) };
}

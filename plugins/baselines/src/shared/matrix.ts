import { type Ensemble, formatNumber, type Layer, pairEnsemble, type RankedPairs, RegrainError } from "@regrain/core";

/** Their matrix takes 200 MB. */
const MAX_NODES = 5000;

export function checkMatrixSize({ size }: Layer, model: string): void {
  if (size <= MAX_NODES) return;
  throw new RegrainError(
    "too-large",
    `The model ${model} holds all pairs in memory, which is limited to ${formatNumber(MAX_NODES)} nodes; here are ` +
      `${formatNumber(size)}. The model balanced uses distance at any size.`,
  );
}

/** Links every pair that has a flow. `matrix` runs row by row, and its rows add up to the strengths. */
export function matrixEnsemble(layer: Layer, matrix: Float64Array): Ensemble {
  const { size, directed } = layer;
  const weight = (source: number, target: number): number =>
    matrix[source * size + target] / (directed || source !== target ? 1 : 2);
  return {
    ...pairEnsemble(layer, { weight, probability: (source, target) => (weight(source, target) > 0 ? 1 : 0) }),
    // All links are equally likely, so the largest flows come first.
    topPairs(count): RankedPairs {
      const largest = matrix.reduce((most, flow) => Math.max(most, flow));
      const share = (source: number, target: number): number => {
        const flow = weight(source, target);
        return flow > 0 ? Math.max(flow / largest, Number.MIN_VALUE) : 0;
      };
      const top = pairEnsemble(layer, { weight, probability: share }).topPairs(count);
      return { ...top, probability: top.probability.fill(1) };
    },
  };
}

import type { Ensemble, Shape } from "@regrain/core";

/** An ensemble asked pair by pair: N × N matrices by rows, with both triangles filled. */
export interface PairTable extends Shape {
  readonly probability: Float64Array;
  readonly weight: Float64Array;
  readonly logAbsence: Float64Array;
}

export function tabulate(ensemble: Ensemble): PairTable {
  const { size, directed, selfLoops } = ensemble.layer;
  const [probability, weight, logAbsence] = [0, 1, 2].map(() => new Float64Array(size * size));
  for (let source = 0, cell = 0; source < size; source++) {
    for (let target = 0; target < size; target++, cell++) {
      probability[cell] = ensemble.probability(source, target);
      weight[cell] = ensemble.expectedWeight(source, target);
      logAbsence[cell] = ensemble.logAbsence(source, target);
    }
  }
  return { size, directed, selfLoops, probability, weight, logAbsence };
}

/** Visits each pair that can hold a link once. */
export function forPairs(shape: Shape, visit: (cell: number, source: number, target: number) => void): void {
  const { size, directed, selfLoops } = shape;
  for (let source = 0; source < size; source++) {
    for (let target = directed ? 0 : source; target < size; target++) {
      if (selfLoops || source !== target) visit(source * size + target, source, target);
    }
  }
}

export function isPair({ size, directed, selfLoops }: Shape, source: number, target: number): boolean {
  const isNode = (node: number): boolean => Number.isInteger(node) && node >= 0 && node < size;
  return isNode(source) && isNode(target) && (directed || source <= target) && (selfLoops || source !== target);
}

export function pairName({ size }: Shape, cell: number): string {
  return `(${Math.floor(cell / size)}, ${cell % size})`;
}

export function pairSum(shape: Shape, values: Float64Array): number {
  let sum = 0;
  forPairs(shape, (cell) => {
    sum += values[cell];
  });
  return sum;
}

import { type AnalysisInput, nameSome, RegrainError } from "@regrain/core";

export function idsWhere(ids: readonly string[], holds: (node: number) => boolean): string[] {
  return ids.filter((_, node) => holds(node));
}

/** A column of amounts, none of which may be negative. An absent one is all gaps. */
export function amounts({ columns, ids }: AnalysisInput, name: string): Float64Array {
  const values = columns.numbers[name] ?? new Float64Array(ids.length).fill(Number.NaN);
  const negative = idsWhere(ids, (node) => values[node] < 0);
  if (negative.length === 0) return values;
  throw new RegrainError(
    "bad-value",
    `The node column "${name}" must be 0 or more. Correct it for ${nameSome(negative)}.`,
  );
}

/** Scales weights to sum to 1. If all are 0, they stay so. */
export function shares(weights: Float64Array): Float64Array {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / (total || 1));
}

import type { Layer, Reconstruction } from "@regrain/core";

export type Side = "out" | "in";

export const sidesOf = ({ directed }: Layer): Side[] => (directed ? ["out", "in"] : ["out"]);

/** The nodes' totals on one side. */
export interface Totals {
  readonly side: Side;
  /** As in the node table. A side that it lacks has the totals that were shared out. */
  readonly given: Float64Array;
  readonly expected: Float64Array;
  /** Expected over aimed at, less 1. The aim is the given total, after any reconciliation. */
  readonly gaps: Float64Array;
}

export function totalsOf({ ensemble, nodes }: Reconstruction): Totals[] {
  const { layer } = ensemble;
  const { strength, strengthOut, strengthIn } = nodes;
  const inTable = layer.directed
    ? { out: strengthOut, in: strengthIn }
    : { out: strength ?? strengthOut?.map((out, node) => out + (strengthIn?.[node] ?? 0)) };
  return sidesOf(layer).map((side) => {
    const expected = ensemble.expectedStrengths()[side];
    const gaps = layer.strength[side].map((aim, node) => (aim > 0 ? expected[node] / aim - 1 : 0));
    return { side, given: inTable[side] ?? layer.strength[side], expected, gaps };
  });
}

/** The total that is furthest from its aim, relative to its size. */
export function worstTotal(totals: readonly Totals[]): { side: Side; node: number; gap: number } {
  let worst = { side: totals[0].side, node: 0, gap: 0 };
  for (const { side, gaps } of totals) {
    for (let node = 0; node < gaps.length; node++) {
      if (Math.abs(gaps[node]) > Math.abs(worst.gap)) worst = { side, node, gap: gaps[node] };
    }
  }
  return worst;
}

import type { Layer, Reconstruction } from "@regrain/core";
import { remembered } from "./remembered.js";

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

export const totalsOf: (run: Reconstruction) => readonly Totals[] = remembered(({ ensemble, nodes }) => {
  const { layer } = ensemble;
  const { strength, strengthOut, strengthIn } = nodes;
  const inTable = layer.directed
    ? { out: strengthOut, in: strengthIn }
    : { out: strength ?? strengthOut?.map((out, node) => out + (strengthIn?.[node] ?? 0)) };
  return sidesOf(layer).map((side) => {
    const expected = ensemble.expectedStrengths()[side];
    return {
      side,
      given: inTable[side] ?? layer.strength[side],
      expected,
      gaps: gapsOf(expected, layer.strength[side]),
    };
  });
});

function gapsOf(expected: Float64Array, aims: Float64Array): Float64Array {
  const gaps = new Float64Array(aims.length);
  for (let node = 0; node < aims.length; node++) if (aims[node] > 0) gaps[node] = expected[node] / aims[node] - 1;
  return gaps;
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

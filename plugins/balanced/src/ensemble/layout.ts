import type { NodeValues } from "@regrain/core";
import type { Flows } from "../flows/flows.js";
import { bothSides, type Sides } from "../problem/ports.js";
import { type Runs, runsOf, sitesOfPorts } from "../problem/runs.js";
import { divided, take } from "../vectors.js";

/** Ports are alike while their factors per unit of total differ by less than this, in logs. */
const ALIKE = 0.01;
/** Known degrees are told apart on this scale. */
const ALIKE_DEGREES = 0.1;
const KINDS_OF_DEGREE = 256;

/** The flows, laid out for sums over the pairs. */
export interface Layout {
  readonly flows: Flows;
  /** Their ports differ in little but size, so that a few can stand for the rest. */
  readonly runs: Sides<Runs>;
  readonly degrees?: NodeValues;
  /** Up to this many pairs, all are visited. Beyond it, a sample stands for them. */
  readonly budget: number;
}

export function layoutOf(flows: Flows, degrees: NodeValues | undefined, budget: number): Layout {
  const [{ problem, bundles, sites }, { factors }] = [flows.frame, flows];
  const runs = bothSides((side) => {
    const { nodeOf, totals } = problem.ports[side];
    const perUnit = divided(factors[side], totals);
    const degreeOf = degrees && take(degrees[side], nodeOf);
    return runsOf(bundles[side], sitesOfPorts(nodeOf, sites.siteOf), (ports) =>
      kindsOf(take(perUnit, ports), degreeOf && take(degreeOf, ports)),
    );
  });
  return { flows, runs, degrees, budget };
}

/** Of a bundle's ports, the largest first. */
function kindsOf(perUnit: Float64Array, degrees?: Float64Array): Float64Array {
  const kinds = new Float64Array(perUnit.length);
  for (let at = 0; at < kinds.length; at++) {
    const scale = Math.log(perUnit[at] / perUnit[0]);
    kinds[at] = (Number.isFinite(scale) ? Math.round(scale / ALIKE) : 0) * KINDS_OF_DEGREE;
    if (degrees?.[at]) kinds[at] += 1 + Math.round(Math.log(degrees[at]) / ALIKE_DEGREES);
  }
  return kinds;
}

/** Visits the runs site by site, so that what depends on the site alone is computed once. */
export function runsBySite({ site, first }: Runs): { run: number; bundle: number }[] {
  const runs: { run: number; bundle: number }[] = [];
  for (let bundle = 0; bundle + 1 < first.length; bundle++) {
    for (let run = first[bundle]; run < first[bundle + 1]; run++) runs.push({ run, bundle });
  }
  return runs.sort((a, b) => site[a.run] - site[b.run] || a.run - b.run);
}

import { type Fit, type Given, type Layer, RegrainError } from "@regrain/core";
import { oneSite, sitesOf } from "./distance/sites.js";
import type { Distance } from "./fit.js";
import { type Flows, flowsOf } from "./flows/flows.js";
import { frameOf } from "./flows/frame.js";
import type { Product } from "./flows/product.js";
import type { LinkFit } from "./links/fit-links.js";
import { Law, oddsOf } from "./links/law.js";
import { bothSides } from "./problem/ports.js";
import { Problem, type TableNeed } from "./problem/problem.js";

export interface Fitted extends LinkFit {
  readonly distance: Distance;
  readonly factors: Product;
  readonly scatter: number;
}

export function packFit({ distance, factors, curve, links, linkRange, scatter }: Fitted, { directed }: Layer): Fit {
  const { hearts, decay, sites, note } = distance;
  const { slope, level, overlap, lifts } = curve;
  return {
    parameters: { ...(hearts && { decay, offsetKm: sites.offset }), slope, level, overlap, scatter, links },
    arrays: {
      outFactor: factors.out,
      ...(directed && { inFactor: factors.in }),
      cellFactor: factors.cell,
      ...(hearts && { site: Float64Array.from(hearts) }),
      ...(lifts && { outLift: lifts.out }),
      ...(lifts && directed && { inLift: lifts.in }),
    },
    linkRange,
    notes: note ? [note] : [],
  };
}

/** The flows of a saved fit. Nothing is fitted again, so they come out the same in every release. */
export function unpackFlows(fit: Fit, given: Given<TableNeed>): Flows {
  const { layer, places } = given;
  const decay = fit.parameters.decay === undefined ? 0 : parameterOf(fit, "decay");
  if (decay > 0 && !places) throw damaged("it has a decay but no places");
  const problem = new Problem(given);
  const hearts = (): Int32Array => Int32Array.from(arrayOf(fit, "site", layer.size, layer.size - 1));
  const sites = places && decay > 0 ? sitesOf(places, hearts()) : oneSite(layer.size);
  return flowsOf(frameOf(problem, sites, decay), {
    ...bothSides((side) => arrayOf(fit, `${layer.directed ? side : "out"}Factor`, problem.ports[side].totals.length)),
    cell: arrayOf(fit, "cellFactor", problem.cellTotals.length),
    kernel: sites.kernel(decay),
  });
}

export function unpackLaw(fit: Fit, flows: Flows): Law {
  const { size, directed } = flows.frame.problem.layer;
  const [slope, level, overlap] = ["slope", "level", "overlap", "scatter", "links"].map((name) =>
    parameterOf(fit, name),
  );
  const lifts = fit.arrays?.outLift && bothSides((side) => arrayOf(fit, `${directed ? side : "out"}Lift`, size));
  return new Law(flows, oddsOf(flows, slope), { slope, level, overlap, lifts });
}

function parameterOf({ parameters }: Fit, name: string): number {
  if (parameters[name] >= 0) return parameters[name];
  throw damaged(`its parameter ${name} is missing or negative`);
}

function arrayOf({ arrays = {} }: Fit, name: string, length: number, most = Infinity): Float64Array {
  if (arrays[name]?.length === length && arrays[name].every((value) => value >= 0 && value <= most))
    return arrays[name];
  throw damaged(`its array ${name} does not suit the nodes and groups`);
}

function damaged(problem: string): RegrainError {
  return new RegrainError(
    "bad-model",
    `The saved model is damaged: ${problem}. Restore it, or run \`regrain reconstruct\` again.`,
  );
}

import { type Fit, type Given, type Layer, RegrainError } from "@regrain/core";
import { oneSite, sitesOf } from "./distance/sites.js";
import type { Distance } from "./fit.js";
import { flowsOf } from "./flows/flows.js";
import { frameOf } from "./flows/frame.js";
import type { Product } from "./flows/product.js";
import type { LinkFit } from "./links/fit-links.js";
import { Law, oddsOf } from "./links/law.js";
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

/** The law of a saved fit. Nothing is fitted again, so it comes out the same in every release. */
export function unpackFit({ parameters, arrays = {} }: Fit, given: Given<TableNeed>): Law {
  const { layer, places } = given;
  const { decay = 0, slope, level, overlap, scatter, links } = parameters;
  const problem = new Problem(given);
  const array = (name: string, { length }: ArrayLike<number>, most = Infinity): Float64Array => {
    if (arrays[name]?.length === length && arrays[name].every((value) => value >= 0 && value <= most))
      return arrays[name];
    throw damaged(`its array ${name} does not suit the nodes and groups`);
  };
  if (![decay, slope, level, overlap, scatter, links].every((value) => value >= 0))
    throw damaged("a parameter is missing or negative");
  if (decay > 0 && !places) throw damaged("it has a decay but no places");

  const { groupOf, ports, cellTotals } = problem;
  const sites =
    places && decay > 0
      ? sitesOf(places, Int32Array.from(array("site", groupOf, layer.size - 1)))
      : oneSite(layer.size);
  const into = layer.directed ? "in" : "out";
  const flows = flowsOf(frameOf(problem, sites, decay), {
    out: array("outFactor", ports.out.totals),
    in: array(`${into}Factor`, ports.in.totals),
    cell: array("cellFactor", cellTotals),
    kernel: sites.kernel(decay),
  });
  const lifts = arrays.outLift && { out: array("outLift", groupOf), in: array(`${into}Lift`, groupOf) };
  return new Law(flows, oddsOf(flows, slope), { slope, level, overlap, lifts });
}

function damaged(problem: string): RegrainError {
  return new RegrainError(
    "bad-model",
    `The saved model is damaged: ${problem}. Restore it, or run \`regrain reconstruct\` again.`,
  );
}

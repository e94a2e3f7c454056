import { type Fit, type FitTools, type Given, RegrainError } from "@regrain/core";
import type { Constants } from "./constants.js";
import { describeDecay, learnDecay } from "./distance/decay.js";
import { type Gravity, gravityOn } from "./distance/gravity.js";
import { heartsOf, oneSite, type Sites, sitesOf } from "./distance/sites.js";
import { type Layout, layoutOf } from "./ensemble/layout.js";
import { checkFlows } from "./flows/check-flows.js";
import { fitFlows } from "./flows/fit-flows.js";
import { flowsOf } from "./flows/flows.js";
import { frameOf } from "./flows/frame.js";
import { fitLinks } from "./links/fit-links.js";
import { Problem, type TableNeed } from "./problem/problem.js";
import { packFit } from "./saved-fit.js";

export interface Distance {
  readonly sites: Sites;
  readonly decay: number;
  /** Absent if distance is not used. */
  readonly hearts?: Int32Array;
  readonly note?: string;
}

/** The decay with distance, then the expected flows, and then the links. Without a `decay` it is learnt. */
export function fitBalanced(
  given: Given<TableNeed>,
  decay: number | null,
  constants: Constants,
  budget: number,
  tools: FitTools,
): { fit: Fit; layout: Layout } {
  const problem = new Problem(given);
  if (problem.table.flow.length === 0) {
    throw new RegrainError(
      "empty-layer",
      "The coarse table has no positive flow, so there is nothing to spread over the nodes.",
    );
  }
  const { distance, gravity } = fitDistance(given, problem, decay, constants);
  const frame = frameOf(problem, distance.sites, distance.decay);
  const flows = flowsOf(frame, fitFlows(frame));
  checkFlows(flows, tools);
  const layout = layoutOf(flows, given.degrees, budget);
  const links = fitLinks(given, layout, gravity, constants, tools);
  return {
    fit: packFit({ distance, factors: flows.factors, ...links, scatter: constants.scatter }, given.layer),
    layout,
  };
}

function fitDistance(
  { layer, partition, places }: Given<TableNeed>,
  problem: Problem,
  fixed: number | null,
  constants: Constants,
): { distance: Distance; gravity: Gravity } {
  const plain = (note?: string): { distance: Distance; gravity: Gravity } => {
    const sites = oneSite(layer.size);
    return { distance: { sites, decay: 0, note }, gravity: gravityOn(problem, sites)(0) };
  };
  if (!places) return plain();
  const hearts = heartsOf(places, partition);
  const sites = sitesOf(places, hearts);
  if (sites.count === 1) return plain("All nodes lie at one place, so distance is not used.");
  const gravity = gravityOn(problem, sites);
  const learnt = fixed === null ? learnDecay(gravity, constants.decayShrinkage) : undefined;
  const decay = fixed ?? learnt?.decay ?? 0;
  const note = describeDecay(decay, sites.offset, learnt);
  return decay === 0 ? plain(note) : { distance: { sites, decay, hearts, note }, gravity: gravity(decay) };
}

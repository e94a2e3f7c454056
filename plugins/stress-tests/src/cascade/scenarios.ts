import type { PreparedAnalysis, ShockOutcome } from "@regrain/core";
import type { Cascade } from "./cascade.js";
import { type Follower, follower, totalOf, worstLoss } from "./follow.js";
import { LANES, type LaneSolver, laneSolver } from "./lanes.js";

/** Single failures and shocks, where a node's loss is its worst in any of the cascades and the total is Σ weight · loss. */
export function scenariosOf(cascades: readonly Cascade[], weights: Float64Array): Required<PreparedAnalysis> {
  let solvers: LaneSolver[] | undefined;
  let follow: Follower | undefined;
  const sweep = (failed: readonly number[]): Float64Array => {
    solvers ??= cascades.map(laneSolver);
    return laneTotals(
      solvers.map((solve) => solve(failed)),
      weights,
    );
  };
  return {
    values(nodes): Float64Array {
      follow ??= follower(cascades, weights);
      const totals = new Float64Array(nodes.length);
      const wide: number[] = [];
      for (let at = 0; at < nodes.length; at++) {
        const total = follow(nodes[at]);
        if (total === undefined) wide.push(at);
        else totals[at] = total;
        if (wide.length < LANES && (at < nodes.length - 1 || wide.length === 0)) continue;
        const swept = sweep(wide.map((place) => nodes[place]));
        for (const [lane, place] of wide.splice(0).entries()) totals[place] = swept[lane];
      }
      return totals;
    },
    shock(shock): ShockOutcome {
      const shocked = Int32Array.from(shock.keys()).filter((node) => shock[node] > 0);
      for (const cascade of cascades) cascade.run(shocked, (node) => shock[node]);
      return {
        losses: shock.map((_, node) => worstLoss(cascades, node, cascades.length)),
        total: totalOf(cascades, weights),
      };
    },
  };
}

function laneTotals([worst, ...others]: readonly Float64Array[], weights: Float64Array): Float64Array {
  for (const losses of others) {
    for (let at = 0; at < worst.length; at++) worst[at] = Math.max(worst[at], losses[at]);
  }
  const totals = new Float64Array(LANES);
  for (let node = 0; node < weights.length; node++) {
    for (let lane = 0; lane < LANES; lane++) totals[lane] += weights[node] * worst[LANES * node + lane];
  }
  return totals;
}

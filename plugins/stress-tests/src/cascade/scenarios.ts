import type { PreparedAnalysis, ShockOutcome } from "@regrain/core";
import type { Cascade } from "./cascade.js";
import { LANES, type LaneSolver, laneSolver } from "./lanes.js";

/**
 * A failure is followed node by node until it has used this share of the channels for each digit of the tolerance.
 * One that spreads further is cheaper in whole sweeps, eight failures at a time.
 */
const BUDGET_PER_DIGIT = 0.02;
const LEAST_BUDGET = 200;

/** Single failures and shocks, where a node's loss is its worst in any of the cascades and the total is Σ weight · loss. */
export function scenariosOf(cascades: readonly Cascade[], weights: Float64Array): Required<PreparedAnalysis> {
  let solvers: (LaneSolver | undefined)[] | undefined;
  const follow = (node: number, limited: boolean): number | undefined =>
    cascades.every((cascade) => cascade.run([node], () => 1, limited ? budgetOf(cascade) : Infinity))
      ? totalOf(cascades, weights)
      : undefined;
  const sweep = (failed: readonly number[]): ArrayLike<number> => {
    solvers ??= cascades.map(({ channels, iteration }) => laneSolver(channels, iteration));
    if (!solvers.every((solve) => solve !== undefined)) return failed.map((node) => follow(node, false) as number);
    return laneTotals(
      solvers.map((solve) => solve(failed)),
      weights,
    );
  };
  const canSweep = cascades.every(({ rule }) => rule.isLinear);
  return {
    values(nodes): Float64Array {
      const totals = new Float64Array(nodes.length);
      const wide: number[] = [];
      for (let at = 0; at < nodes.length; at++) {
        const total = follow(nodes[at], canSweep);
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

function budgetOf({ channels, iteration }: Cascade): number {
  return LEAST_BUDGET - BUDGET_PER_DIGIT * Math.log10(iteration.tolerance) * channels.slot.length;
}

/** Over the first `count` cascades. */
function worstLoss(cascades: readonly Cascade[], node: number, count: number): number {
  let worst = 0;
  for (let at = 0; at < count; at++) worst = Math.max(worst, cascades[at].loss[node]);
  return worst;
}

// Each cascade adds what it has beyond those before it, so that only reached nodes are visited.
function totalOf(cascades: readonly Cascade[], weights: Float64Array): number {
  let total = 0;
  for (let earlier = 0; earlier < cascades.length; earlier++) {
    const { reached, loss } = cascades[earlier];
    for (let at = 0; at < reached.length; at++) {
      const node = reached.items[at];
      total += weights[node] * Math.max(0, loss[node] - worstLoss(cascades, node, earlier));
    }
  }
  return total;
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

import type { Cascade } from "./cascade.js";
import { linearSums } from "./linear-sums.js";

/** The total after one node's failure, followed node by node, or nothing if it spreads so far that sweeps are cheaper. */
export type Follower = (node: number) => number | undefined;

/** A first try passes on only changes of this many tolerances, but never ignores more than `COARSEST`. */
const FIRST_TRY = 300;
const COARSEST = 1e-3;
const ONWARD = { tolerance: 1e-10, maxIterations: 200 };

/** The channels that a failure may use: a few, and a share of all. */
const BUDGET = { least: 200, share: 0.04 };

const whole = (): number => 1;
const budgetOf = ({ rule, channels }: Cascade): number =>
  rule.isLinear ? BUDGET.least + BUDGET.share * channels.slot.length : Infinity;

export function follower(cascades: readonly Cascade[], weights: Float64Array): Follower {
  const [first] = cascades;
  const sums = cascades.length === 1 && first.rule.isLinear && linearSums(first.channels, weights, ONWARD);
  if (sums instanceof Float64Array)
    return followerWithTail(
      first,
      weights,
      sums.map((sum, node) => sum - weights[node]),
    );
  return (node) =>
    cascades.every((cascade) => cascade.run([node], whole, budgetOf(cascade))) ? totalOf(cascades, weights) : undefined;
}

/**
 * Where linear losses fade, what a unit passed on by a node goes on to cost is the same for all failures, save for the
 * cap at 1. So the faint far part of a failure need not be followed: it is added in closed form, once even leaving it
 * out would move the total by less than the tolerance.
 */
function followerWithTail(cascade: Cascade, weights: Float64Array, onward: Float64Array): Follower {
  const { tolerance } = cascade.iteration;
  return (node) => {
    for (
      let least = Math.min(COARSEST, FIRST_TRY * tolerance);
      cascade.run([node], whole, budgetOf(cascade), least);
      least /= 10
    ) {
      const tail = cascade.unsent(onward);
      if (tail <= tolerance) return totalOf([cascade], weights) + tail;
    }
    return undefined;
  };
}

/** Over the first `count` cascades. */
export function worstLoss(cascades: readonly Cascade[], node: number, count: number): number {
  let worst = 0;
  for (let at = 0; at < count; at++) worst = Math.max(worst, cascades[at].loss[node]);
  return worst;
}

// Each cascade adds what it has beyond those before it, so that only reached nodes are visited.
export function totalOf(cascades: readonly Cascade[], weights: Float64Array): number {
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

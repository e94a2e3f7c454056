import { type FitTools, type PairLaw, solveLinkCount, unwrap } from "@regrain/core";
import { exactSum } from "@regrain/numerics";
import { fitOnCoarseLinks } from "../coarse-fit.js";
import { tableEnsemble } from "../ensemble.js";
import { shareOf } from "../laws/share.js";
import { type Block, possibleLinks, type Table } from "../table.js";
import { type LinkCurve, linkCurve } from "./curve.js";
import { dispersionOf } from "./dispersion.js";
import { flowMatrix } from "./flow-matrix.js";
import { type SmoothedFlows, smoothedFlows } from "./smoothed-flows.js";

export interface LinkEstimate {
  readonly links: number;
  readonly dispersion: number;
  /** κ, the number of event sizes per unit of flow. */
  readonly kappa: number;
  /** The table has no empty block pair to learn from, and leaves the count open. */
  readonly guessed: boolean;
}

/** Learns from the coarse table how likely a link is at a given expected flow, and applies that to the fine pairs. */
export function estimateLinks(table: Table, tools: FitTools): LinkEstimate {
  const matrix = flowMatrix(table);
  const smoothed = smoothedFlows(table, matrix);
  const { saturated } = smoothed;
  const dispersion = saturated ? 1 : dispersionOf(table, matrix, unwrap(fitOnCoarseLinks(table, tools)).parameters.rho);
  const curve = linkCurve(dispersion);
  const start = table.blocks.length / exactSum(table.blocks.map(({ flow }) => flow));
  const kappa = placeCurve(curve, smoothed, start, tools);

  const laws = table.blocks.map((block) => curveLaw(curve, kappa, block));
  const onCurve = tableEnsemble(table, laws, curve.exponent).expectedLinks();
  const [least, most] = [table.blocks.length, possibleLinks(table)];
  // A saturated table gives only a rough lower bound, so go halfway in logs to the upper one, which no rate reaches.
  const links = Math.min(saturated ? Math.sqrt(onCurve * most) : onCurve, most - 0.5);
  return { links: links > least * (1 + 1e-9) ? links : least, dispersion, kappa, guessed: saturated && most > least };
}

/** The κ at which the curve gives the observed number of linked block pairs; if that is all of them, half a pair less. */
function placeCurve({ exponent, ofPower }: LinkCurve, smoothed: SmoothedFlows, start: number, tools: FitTools): number {
  const { batches, linked, saturated, meanWeight } = smoothed;
  const powers = batches.map(({ flows }) => flows.map((flow) => flow ** exponent));
  const value = (kappa: number): number => {
    const factor = kappa ** exponent;
    const sums = powers.map((batch, at) => {
      let sum = 0;
      for (let pair = 0; pair < batch.length; pair++) sum += ofPower(factor * batch[pair]);
      return batches[at].weight * sum;
    });
    return exactSum(sums);
  };
  const target = saturated ? linked - meanWeight / 2 : linked;
  return unwrap(solveLinkCount({ layer: "coarse", target, possible: Infinity, start, value }, tools));
}

/** A fine link's chance on the curve, given that its block pair is linked. */
function curveLaw({ exponent, ofPower }: LinkCurve, kappa: number, block: Block): PairLaw {
  const blockPower = (kappa * block.flow) ** exponent;
  const blockLinked = ofPower(blockPower);
  return {
    probability: (mass) => Math.min(1, ofPower(blockPower * shareOf(mass, block) ** exponent) / blockLinked),
    weight: (mass) => shareOf(mass, block) * block.flow,
  };
}

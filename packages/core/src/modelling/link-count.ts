import type { Constraint } from "../extension/calibrator.js";
import type { FitTools } from "../extension/model.js";
import { fail, type Result } from "../result.js";
import { formatNumber } from "../text.js";

/** The constraint ⟨L⟩(x) = `target`, on a layer where `possible` pairs can link. */
export interface LinkCountConstraint extends Omit<Constraint, "slope">, Partial<Pick<Constraint, "slope">> {
  readonly layer: "coarse" | "fine";
  readonly possible: number;
}

const SLOPE_STEP = 1e-5;

/** Refuses a link count that no finite parameter gives, and otherwise solves for it. The slope may be left out. */
export function solveLinkCount(constraint: LinkCountConstraint, tools: FitTools): Result<number> {
  const { layer, possible, target, start, value } = constraint;
  const count = formatNumber(target);
  if (!(target > 0)) {
    return fail(
      "empty-layer",
      `The ${layer} layer has no link, so there is nothing to calibrate on. Give a positive flow or link count.`,
    );
  }
  if (target > possible) {
    return fail(
      "impossible-link-count",
      `The ${layer} layer cannot have ${count} links: only ${formatNumber(possible)} of its pairs can link. ` +
        "Check the count, and whether the network is --directed or has --self-loops.",
    );
  }
  if (target === possible) {
    const cure =
      layer === "coarse"
        ? "Use smaller groups, or calibrate on the fine link count (--links, calibrate=fine)."
        : "Its links need no reconstructing.";
    return fail(
      "complete-layer",
      `The ${layer} layer is complete: all ${count} of its possible pairs are linked, which no finite parameter gives. ${cure}`,
    );
  }
  const difference = (x: number): number =>
    (value(x * (1 + SLOPE_STEP)) - value(x * (1 - SLOPE_STEP))) / (2 * SLOPE_STEP * x);
  return tools.solve({ target, start, value, slope: constraint.slope ?? difference });
}

import type { Marks } from "@regrain/numerics";
import type { Layer } from "../data/layer.js";
import type { Fit } from "../extension/model.js";
import { codecs, type Option } from "../extension/options.js";
import { fail, ok, type Result } from "../result.js";
import { formatNumber } from "../text.js";

/** @internal */
export const marksOption: Option<Marks | "auto"> = {
  codec: codecs.choice("auto", "geometric", "exponential"),
  default: "auto",
  description: "Whole-number or continuous weights in samples; auto is geometric if the strengths are whole and ρ ≤ 1.",
};

/**
 * Settles the kind of marks in `fit.settings.marks`, where `rate` is one over the least mean weight of an event.
 * @internal
 */
export function withMarks(fit: Fit, asked: Marks | "auto", { strength }: Layer, rate: number): Result<Fit> {
  if (asked === "geometric" && rate > 1) {
    const factor = formatNumber(10 ** Math.ceil(Math.log10(rate)));
    return fail(
      "geometric-marks",
      `Geometric marks need ρ ≤ 1, and here ρ = ${formatNumber(rate)}: an event carries less than one unit of weight. ` +
        `Use a unit ${factor} times smaller (multiply all weights by ${factor}), or marks=exponential.`,
    );
  }
  const whole = (): boolean => areWhole(strength.out) && areWhole(strength.in);
  const marks = asked !== "auto" ? asked : rate <= 1 && whole() ? "geometric" : "exponential";
  return ok({ ...fit, settings: { ...fit.settings, marks } });
}

function areWhole(values: Float64Array): boolean {
  for (let at = 0; at < values.length; at++) if (!Number.isInteger(values[at])) return false;
  return true;
}

/** The marks that `withMarks` settled on; continuous ones for a model that did not say. @internal */
export function marksOf(fit: Fit): Marks {
  return fit.settings?.marks === "geometric" ? "geometric" : "exponential";
}

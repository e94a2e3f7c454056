import { definePlugin, kernelModel } from "@regrain/core";
import { checkPlugin } from "../src/index.js";

export const poisson = kernelModel({ name: "subject", description: "", probability: (t) => -Math.expm1(-t) });

export const pluginOf = (contributions, name = "under-test") =>
  definePlugin({ name, version: "1.0.0", coreApi: 1, description: "", ...contributions });

const SLOW_CHECKS =
  "pairs sums top-pairs valid-samples moments variances diagonal totals calibration closure units saved-fit repeats".split(
    " ",
  );

/** One check's outcome for the contribution "subject", on one kind of network and with the slow others waived. */
export function outcomeOf(check, contributions, options = {}) {
  const waive = SLOW_CHECKS.filter((other) => other !== check).map((other) => ({
    spec: "subject",
    check: other,
    reason: "Not under test",
  }));
  const { outcomes } = checkPlugin(pluginOf(contributions), { conventions: [{ selfLoops: true }], waive, ...options });
  return outcomes.find((outcome) => outcome.check === check && outcome.kind !== "plugin");
}

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { expectRelative, observe, open, randomCase } from "./support.js";

// From a separate NumPy evaluation with dense matrices. The last two cases have more groups than rows are used.
const DENSE = JSON.parse(readFileSync(new URL("fixtures/dispersed-random.json", import.meta.url), "utf8"));

describe("wmsm-dispersed", () => {
  it.each(DENSE)(
    "agrees with the dense evaluation on $network",
    ({ network, saturated, expectedLinks, ...parameters }) => {
      const { fit, ensemble, warnings } = open("wmsm-dispersed", randomCase(network));
      for (const [name, value] of Object.entries(parameters)) expectRelative(fit.parameters[name], value, 1e-9);
      expectRelative(ensemble.expectedLinks(), expectedLinks, 1e-9);
      expect(warnings).toEqual(saturated ? ["guessed-link-count"] : []);
    },
  );

  it("warns of a guess when the table has flows inside groups only", () => {
    const chains = [0, 1, 2, 4, 5, 6].map((node) => [node, node + 1, node + 1]);
    expect(
      open(
        "wmsm-dispersed",
        observe(chains, (node) => node >> 2),
      ).warnings,
    ).toEqual(["guessed-link-count"]);
  });

  it("does not look at the fine link count", () => {
    const known = randomCase(DENSE[0].network);
    expect(open("wmsm-dispersed", { ...known, links: 7 }).fit).toEqual(open("wmsm-dispersed", known).fit);
  });
});

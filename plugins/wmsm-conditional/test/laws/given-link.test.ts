import { describe, expect, it } from "vitest";
import { lawGivenLink } from "../../src/laws/given-link.js";
import { expectRelative } from "../support.js";

const lawAt = (delta) => lawGivenLink({ from: 0, to: 1, mass: 10, flow: 1 }, { delta, rho: 50 * delta }, "exponential");

describe("lawGivenLink", () => {
  it("divides the wMSM's p and ⟨w⟩ by the chance that the block pair is linked", () => {
    const law = lawAt(Math.LN2 / 5);
    expectRelative(law.probability(5), 0.5 / 0.75, 1e-15);
    expectRelative(law.weight(5), 5 / 50 / 0.75, 1e-15);
    expectRelative(law.logAbsence(5), Math.log(1 / 3), 1e-15);
  });

  it("keeps the digits of log(1 − p) where p is tiny and where it rounds to 1", () => {
    expectRelative(lawAt(1e-20).logAbsence(1e-14), -1e-15, 1e-14);
    expectRelative(lawAt(100).logAbsence(9), -900, 1e-15);
  });

  it("is certain of a pair whose mass rounds above that of its block pair", () => {
    expect(lawAt(0.01).probability(10 + 1e-14)).toBe(1);
    expect(lawAt(0.01).logAbsence(10 + 1e-14)).toBe(-Infinity);
  });
});

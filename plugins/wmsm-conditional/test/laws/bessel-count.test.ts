import { readFileSync } from "node:fs";
import { randomStream } from "@regrain/numerics";
import { describe, expect, it } from "vitest";
import { BesselCount } from "../../src/laws/bessel-count.js";
import { expectRelative } from "../support.js";

// Rows of r, q, p and log(1 − p), from mpmath's besseli at 80 digits.
const PRECISE = JSON.parse(readFileSync(new URL("../fixtures/bessel-count.json", import.meta.url), "utf8"));
const DRAWS = 40_000;

function draws(r) {
  const [count, random] = [new BesselCount(r), randomStream("count", r)];
  return Array.from({ length: DRAWS }, () => count.draw(random));
}

describe("BesselCount", () => {
  it("gives p and log(1 − p) to 14 digits for q from 1e-15 to 1 and r from 1e-8 to 1e9", () => {
    expect(PRECISE).toHaveLength(108);
    for (const [r, q, p, logAbsence] of PRECISE) {
      expectRelative(new BesselCount(r).hit(q), p, 1e-14);
      expectRelative(new BesselCount(r).logMiss(q), logAbsence, 1e-14);
    }
  });

  it.each([0, 1e-8, 3, 22, 23, 1e9])("is certain to hit the whole block pair at r = %d", (r) => {
    expect(new BesselCount(r).hit(1)).toBe(1);
    expect(new BesselCount(r).logMiss(1)).toBe(-Infinity);
  });

  it("is a single event at r = 0", () => {
    expect(new BesselCount(0).hit(0.3)).toBe(0.3);
    expect(new Set(draws(0))).toEqual(new Set([1]));
  });

  it.each([0.5, 2, 3.9, 12, 70])("draws k in proportion to aᵏ/(k!(k − 1)!) at r = %d", (r) => {
    const terms = [1];
    for (let k = 1; k < 100; k++) terms.push((terms[k - 1] * r * r) / (4 * k * (k + 1)));
    const total = terms.reduce((sum, term) => sum + term);
    const seen = terms.map(() => 0);
    for (const events of draws(r)) seen[events - 1]++;
    for (const [k, term] of terms.entries()) {
      const expected = (DRAWS * term) / total;
      expect(Math.abs(seen[k] - expected)).toBeLessThan(4.5 * Math.sqrt(expected) + 1);
    }
  });

  it.each([1e6, 1e18])("draws with mean r/2 and variance r/4 at r = %d", (r) => {
    const scores = draws(r).map((events) => (events - r / 2) / Math.sqrt(r / 4));
    expect(Math.abs(scores.reduce((sum, z) => sum + z) / DRAWS)).toBeLessThan(0.025);
    expectRelative(scores.reduce((sum, z) => sum + z * z, 0) / DRAWS, 1, 0.03);
  });
});

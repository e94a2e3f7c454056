import { runReconstruction } from "@regrain/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import balanced from "../src/index.js";
import {
  CONVENTIONS,
  expectedLinksOf,
  fitted,
  linksOf,
  pairsOf,
  SHAPES,
  totalsOf,
  world,
  worstGap,
} from "./support.js";

const RUNS = { seed: 11, numRuns: 30, endOnFailure: true };

const inputs = fc.record({
  seed: fc.nat(),
  nodes: fc.integer({ min: 9, max: 60 }),
  degree: fc.integer({ min: 2, max: 12 }),
  conventions: fc.constantFrom(...CONVENTIONS),
  withDistance: fc.boolean(),
});

describe.each(Object.entries(SHAPES))("with %s", (_, shape) => {
  const forAll = (claim) =>
    fc.assert(
      fc.property(inputs, ({ conventions, withDistance, ...rest }) => {
        const made = world({ shape, ...rest, ...conventions });
        const model = withDistance ? fitted(made, { places: made.places }, "balanced:decay=2") : fitted(made);
        claim(model, made, totalsOf(linksOf(made.truth), made));
      }),
      RUNS,
    );

  it("the expected flows have every node's totals and every coarse cell, and no node expects less than one link", () =>
    forAll(({ ensemble }, made, wanted) => {
      expect(worstGap(totalsOf(expectedLinksOf(ensemble), made), wanted)).toBeLessThan(1e-6);
      const chances = pairsOf(made.truth).map(([i, j]) => [i, j, ensemble.probability(i, j)]);
      for (const count of totalsOf(chances, made).values()) expect(count).toBeGreaterThan(1 - 1e-6);
    }));

  it("every sample has them too, on pairs that can link, each once", () =>
    forAll(({ ensemble, sample }, made, wanted) => {
      for (const links of [sample(1), sample(2)]) {
        expect(worstGap(totalsOf(links, made), wanted)).toBeLessThan(1e-3);
        expect(links.filter(([i, j]) => !(ensemble.probability(i, j) > 0 && (made.truth.directed || i <= j)))).toEqual(
          [],
        );
        expect(new Set(links.map(([i, j]) => `${i} ${j}`)).size).toBe(links.length);
      }
    }));
});

describe("the results", () => {
  function reconstructed({ truth, partition, places, known }, unit, order) {
    const nodes = truth.ids.map((id, node) => ({
      id,
      group: partition.names[partition.groupOf[node]],
      strengthOut: unit * truth.strength.out[node],
      strengthIn: unit * truth.strength.in[node],
      lat: places.lat[node],
      lon: places.lon[node],
    }));
    const coarse = linksOf(known.coarseFlows).map(([from, to, flow]) => [
      partition.names[from],
      partition.names[to],
      unit * flow,
    ]);
    return runReconstruction({
      nodes: order(nodes),
      coarse: order(coarse),
      directed: true,
      plugins: [balanced],
      model: "balanced:decay=1",
    });
  }
  const worlds = fc.record({ seed: fc.nat(), shape: fc.constantFrom(...Object.values(SHAPES)) }).map(world);

  it("do not depend on the order of the rows", () =>
    fc.assert(
      fc.property(worlds, (made) => {
        const [first, second] = [(rows) => rows, (rows) => rows.toReversed()].map((order) =>
          reconstructed(made, 1, order),
        );
        expect(second.result).toEqual(first.result);
        expect(second.sample(1)).toEqual(first.sample(1));
      }),
      RUNS,
    ));

  it("do not depend on the unit", () =>
    fc.assert(
      fc.property(worlds, fc.constantFrom(1e-9, 0.37, 1e12), (made, unit) => {
        const [first, second] = [1, unit].map((factor) => reconstructed(made, factor, (rows) => rows));
        expect(second.result.linkRange[1] / first.result.linkRange[1]).toBeCloseTo(1, 5);
        for (const { source, target, probability, expectedWeight } of first.topLinks(50)) {
          expect(second.pair(source, target).probability).toBeCloseTo(probability, 5);
          expect(second.pair(source, target).expectedWeight / expectedWeight / unit).toBeCloseTo(1, 5);
        }
      }),
      RUNS,
    ));
});

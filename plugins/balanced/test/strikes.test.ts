import { randomStream } from "@regrain/core";
import { expect, it } from "vitest";
import { striker } from "../src/ensemble/strikes.js";
import { fitted, SHAPES, world } from "./support.js";

const NODES = 1500;

// The gaps between strikes are then smaller than the rounding of the partners' summed lengths.
it.each([1, 4, 7])("at an enormous rate each pair is struck once (seed %d)", (seed) => {
  const shape = (node, random) => ({ ...SHAPES.ordinary(node, random), group: 0 });
  const { ensemble } = fitted(world({ nodes: NODES, selfLoops: true, shape, seed }));
  const strikes = new Uint8Array(NODES ** 2);
  const strike = striker(ensemble.layout(), ensemble.law.oddsFactors);
  strike(randomStream("strikes"), 1e40, (source, target) => strikes[NODES * source + target]++);
  expect(new Set(strikes)).toEqual(new Set([1]));
});

import type { Marks, Parameters } from "@regrain/core";
import { randomMarkSum, randomPositivePoisson } from "@regrain/numerics";
import type { EventLaw } from "../ensemble.js";
import type { Block } from "../table.js";

/** The number of events is Poisson with mean δM, given that it is not 0. */
export function lawGivenLink(block: Block, { delta, rho }: Parameters, marks: Marks): EventLaw {
  const linked = (mass: number): number => -Math.expm1(-delta * mass);
  const blockLinked = linked(block.mass);
  const probability = (mass: number): number => Math.min(1, linked(mass) / blockLinked);
  return {
    probability,
    weight: (mass) => (delta * mass) / rho / blockLinked,
    logAbsence(mass): number {
      const p = probability(mass);
      if (p < 0.5) return Math.log1p(-p);
      // No event here, and at least one in the rest of the block pair.
      return -delta * mass + Math.log(linked(Math.max(0, block.mass - mass)) / blockLinked);
    },
    drawEvents: (random) => randomPositivePoisson(random, delta * block.mass),
    drawWeight: (random, events) => randomMarkSum(random, marks, events, rho),
  };
}

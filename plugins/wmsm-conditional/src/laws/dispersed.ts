import { randomPoisson } from "@regrain/numerics";
import type { EventLaw } from "../ensemble.js";
import type { Block } from "../table.js";
import { shareOf } from "./share.js";

/** One event, and a Poisson number of further ones with mean νF: p = 1 − (1 − q)·exp(−νqF). */
export function dispersedLaw(block: Block, nu: number): EventLaw {
  const further = nu * block.flow;
  return {
    probability(mass): number {
      const q = shareOf(mass, block);
      return q - (1 - q) * Math.expm1(-further * q);
    },
    weight: (mass) => shareOf(mass, block) * block.flow,
    logAbsence(mass): number {
      const q = shareOf(mass, block);
      return Math.log1p(-q) - further * q;
    },
    drawEvents: (random) => 1 + randomPoisson(random, further),
  };
}

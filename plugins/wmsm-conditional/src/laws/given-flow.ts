import type { Parameters } from "@regrain/core";
import type { EventLaw } from "../ensemble.js";
import type { Block } from "../table.js";
import { BesselCount } from "./bessel-count.js";
import { shareOf } from "./share.js";

/** Poisson events with mean δM and exponential marks with mean 1/ρ, given that the marks add up to F. */
export function lawGivenFlow(block: Block, { delta, rho }: Parameters): EventLaw {
  const events = new BesselCount(2 * Math.sqrt(delta * block.mass) * Math.sqrt(rho * block.flow));
  return {
    probability: (mass) => events.hit(shareOf(mass, block)),
    weight: (mass) => shareOf(mass, block) * block.flow,
    logAbsence: (mass) => events.logMiss(shareOf(mass, block)),
    drawEvents: (random) => events.draw(random),
  };
}

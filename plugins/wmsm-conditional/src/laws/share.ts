import type { Block } from "../table.js";

/** q = m/M. Where one pair makes up its block pair, the two masses may round differently. */
export function shareOf(mass: number, block: Block): number {
  return mass < block.mass ? mass / block.mass : 1;
}

import { aggregateLayer, type Layer } from "../data/layer.js";
import type { Grouping } from "../data/partition.js";

/**
 * The mass of an undirected loop. The paper gives it s² like any pair, and a group's loop the square of the group's
 * strength. "exact" gives it s²/2, and a group's loop the sum over the pairs inside, so that masses add up.
 */
export type Diagonal = "paper" | "exact";

export interface Loops {
  readonly masses: Float64Array;
  /** Multiplies a loop's weight. */
  readonly scale: number;
}

export function loopsOf({ directed, selfLoops, strength }: Layer, diagonal: Diagonal): Loops | undefined {
  if (!selfLoops) return undefined;
  const share = directed || diagonal === "paper" ? 1 : 0.5;
  const masses = strength.out.map((out, node) => share * out * strength.in[node]);
  return { masses, scale: !directed && diagonal === "paper" ? 0.5 : 1 };
}

/** M, the exact masses of the pairs between two groups, or within one, added up. @internal */
export function blockMasses(layer: Layer, grouping: Grouping): (from: number, to: number) => number {
  const { strength } = aggregateLayer(layer, grouping);
  const inner = innerMasses(layer, grouping);
  return (from, to) => (from === to ? inner[from] : strength.out[from] * strength.in[to]);
}

// Each node is paired with those before it: (Σs)² − Σs² would cancel when one node dominates its group.
export function innerMasses(layer: Layer, { groups, groupOf }: Grouping): Float64Array {
  const [masses, outBefore, inBefore] = [0, 1, 2].map(() => new Float64Array(groups));
  const share = layer.directed ? 1 : 0.5;
  for (let node = 0; node < layer.size; node++) {
    const group = groupOf[node];
    const out = layer.strength.out[node];
    const into = layer.strength.in[node];
    masses[group] += share * (out * inBefore[group] + into * outBefore[group] + (layer.selfLoops ? out * into : 0));
    outBefore[group] += out;
    inBefore[group] += into;
  }
  return masses;
}

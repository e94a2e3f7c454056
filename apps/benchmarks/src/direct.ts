// The quadratic baseline: the same mathematics by plain loops over all pairs.
import type { Layer } from "@regrain/core";

/** The expected out-degrees of some nodes. */
export function directDegrees({ strength }: Layer, delta: number, nodes: readonly number[]): number[] {
  return nodes.map((node) => {
    const scaled = delta * strength.out[node];
    let degree = 0;
    for (let other = 0; other < strength.in.length; other++) {
      if (other !== node) degree -= Math.expm1(-scaled * strength.in[other]);
    }
    return degree;
  });
}

/** Newton's method from δ = 0, which for this concave sum climbs to the root without overshooting. */
export function directFit({ size, directed, strength }: Layer, links: number): number {
  for (let delta = 0; ; ) {
    let [expected, slope] = [0, 0];
    for (let source = 0; source < size; source++) {
      for (let target = directed ? 0 : source; target < size; target++) {
        const mass = source === target ? 0 : strength.out[source] * strength.in[target];
        const p = -Math.expm1(-delta * mass);
        expected += p;
        slope += mass * (1 - p);
      }
    }
    if (Math.abs(expected - links) <= 1e-9 * links) return delta;
    delta += (links - expected) / slope;
  }
}

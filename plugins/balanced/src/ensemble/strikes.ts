import type { Random } from "@regrain/core";
import type { Product } from "../flows/product.js";
import { type Layout, runsBySite } from "./layout.js";
import { Line } from "./line.js";

/** Takes a pair that was struck, with its rate: scale·product. */
export type StrikeSink = (source: number, target: number, rate: number) => void;

/**
 * Strikes each pair independently with the chance 1 − exp(−scale·product), in time that follows the strikes: it jumps
 * along each source's line by exponential gaps, and on to the end of any partner that it lands on.
 */
export function striker(
  { flows, runs }: Layout,
  product: Product,
): (random: Random, scale: number, strike: StrikeSink) => void {
  const { problem, bundles } = flows.frame;
  const [{ out, in: into }, { start, site, ports }] = [problem.ports, runs.out];
  const [line, order] = [new Line(runs.in, product.in, product), runsBySite(runs.out)];
  return (random, scale, strike) => {
    for (const { run, bundle } of order) {
      const { length } = line.open(bundles.out[bundle].blocks, site[run]);
      for (let at = start[run]; at < start[run + 1]; at++) {
        const source = out.node(ports[at]);
        const rate = scale * product.out[ports[at]];
        let last = -1;
        for (let point = -Math.log(random()) / rate; point < length; point = line.end - Math.log(random()) / rate) {
          const target = into.node(line.find(point).port);
          // By rounding, a run can reach a little beyond its last partner, which is then found again.
          if (target !== last && (problem.layer.directed || source <= target))
            strike(source, target, rate * line.width);
          last = target;
        }
      }
    }
  };
}

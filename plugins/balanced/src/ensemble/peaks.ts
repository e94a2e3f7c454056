import type { Law } from "../links/law.js";
import type { Side } from "../problem/ports.js";
import type { Layout } from "./layout.js";

/** Less unevenness than this is rounding. */
const EVEN = 1 + 1e-9;

/** Per run, the largest of its ports' factors: of the flow, of the odds, and of the flow's share in the port's total. */
export interface Peaks {
  readonly flow: Float64Array;
  readonly odds: Float64Array;
  readonly share: Float64Array;
  /** The factor by which a smaller port can yet be likelier than a larger one. */
  readonly slack: Float64Array;
}

export function peaksOf({ flows, oddsFactors }: Law, { runs }: Layout, side: Side): Peaks {
  const { ports, start, site } = runs[side];
  const { totals } = flows.frame.problem.ports[side];
  const slack = new Float64Array(site.length).fill(1);
  const peak = (factors: Float64Array): Float64Array =>
    slack.map((_, run) => {
      let most = 0;
      for (let at = start[run + 1] - 1; at >= start[run]; at--) {
        const factor = factors[ports[at]];
        if (factor > 0 && most > EVEN * factor) slack[run] = Math.max(slack[run], most / factor);
        most = Math.max(most, factor);
      }
      return most;
    });
  const flow = flows.factors[side];
  return {
    flow: peak(flow),
    odds: peak(oddsFactors[side]),
    share: peak(flow.map((factor, port) => factor / totals[port])),
    slack,
  };
}

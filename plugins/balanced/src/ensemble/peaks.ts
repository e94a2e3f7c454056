import type { Law } from "../links/law.js";
import type { Side } from "../problem/ports.js";
import { divided, take } from "../vectors.js";
import type { Layout } from "./layout.js";

/** Less unevenness than this is rounding. */
const EVEN = 1 + 1e-9;

/** Per run, the largest of some ports' factors: of the flow, of the odds, and of the flow's share in the port's total. */
interface Largest {
  readonly flow: Float64Array;
  readonly odds: Float64Array;
  readonly share: Float64Array;
}

/** Those of the run's own ports. */
export interface Peaks extends Largest {
  /** Those of the run and all later ones of its bundle. */
  readonly onward: Largest;
  /** The factor by which a smaller port can yet be likelier than a larger one. */
  readonly slack: Float64Array;
}

export function peaksOf({ flows, oddsFactors }: Law, { runs }: Layout, side: Side): Peaks {
  const { ports, start, site, first } = runs[side];
  const { totals } = flows.frame.problem.ports[side];
  const slack = new Float64Array(site.length).fill(1);
  const peak = (factors: Float64Array): Float64Array =>
    slack.map((_, run) => {
      let most = 0;
      for (let at = start[run + 1] - 1; at >= start[run]; at--) {
        const factor = factors[at];
        if (factor > 0 && most > EVEN * factor) slack[run] = Math.max(slack[run], most / factor);
        most = Math.max(most, factor);
      }
      return most;
    });
  const factors = take(flows.factors[side], ports);
  const [flow, odds, share] = [factors, take(oddsFactors[side], ports), divided(factors, take(totals, ports))].map(
    peak,
  );
  const onward = { flow: onwardOf(flow, first), odds: onwardOf(odds, first), share: onwardOf(share, first) };
  return { flow, odds, share, onward, slack };
}

function onwardOf(peaks: Float64Array, first: Int32Array): Float64Array {
  const onward = peaks.slice();
  for (let bundle = 0; bundle + 1 < first.length; bundle++) {
    for (let run = first[bundle + 1] - 2; run >= first[bundle]; run--)
      onward[run] = Math.max(onward[run], onward[run + 1]);
  }
  return onward;
}

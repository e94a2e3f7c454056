import { REGRAIN } from "../measurement.js";
import { ONE_SHOCK, RACES } from "../parts/stress.js";
import { FAILURES_SIZE } from "../schedule.js";
import { cost, duration, errorText, type Lookup, rounded, table } from "./format.js";

/** All single failures beside the peers. */
export function stressSection(find: Lookup): string {
  const rows = RACES.flatMap(({ work, peers }) =>
    peers.map((peer) => {
      const [ours, theirs] = [REGRAIN, peer].map((tool) => find(work, FAILURES_SIZE, tool));
      return [
        work,
        peer,
        duration(ours?.seconds),
        duration(theirs?.seconds),
        rounded(ours && theirs ? theirs.seconds / ours.seconds : Number.NaN),
        `${errorText(ours?.error)}, ${errorText(theirs?.error)}`,
      ];
    }),
  );
  return table(
    ["All single failures", "Peer", "Regrain", "Peer's time", "Times faster", "Error: ours, theirs"],
    rows,
    2,
  );
}

export function oneShockSection(find: Lookup): string {
  return `One ESRI shock to 1% of 10⁶ nodes, on 10⁷ links, at the default tolerance: ${cost(find(ONE_SHOCK, 1e6))}.`;
}

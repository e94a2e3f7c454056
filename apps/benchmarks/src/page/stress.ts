import { REGRAIN } from "../measurement.js";
import { ONE_SHOCK, RACES } from "../parts/stress.js";
import { FAILURES_SIZE } from "../schedule.js";
import { ABSENT, duration, type Lookup, rounded, table } from "./format.js";

const GOALS = { GLcascade: 100, NetworkRiskMeasures: 100, fastcascade: 10 } as const;

/** All single failures beside the peers, and one shock on a large network. */
export function stressSection(find: Lookup): string {
  const errorText = (error?: number): string => error?.toExponential(0) ?? ABSENT;
  const rows = RACES.flatMap(({ work, peers }) =>
    peers.map((peer) => {
      const [ours, theirs] = [REGRAIN, peer].map((tool) => find(work, FAILURES_SIZE, tool));
      const gain = ours && theirs && theirs.seconds / ours.seconds;
      const verdict = gain === undefined ? ABSENT : gain >= GOALS[peer] ? "met" : "**missed**";
      const errors = `${errorText(ours?.error)}, ${errorText(theirs?.error)}`;
      return [
        work,
        peer,
        duration(ours?.seconds),
        duration(theirs?.seconds),
        rounded(gain ?? Number.NaN),
        `${GOALS[peer]}: ${verdict}`,
        errors,
      ];
    }),
  );
  const shock = find(ONE_SHOCK, 1e6);
  return [
    table(
      ["All single failures", "Peer", "Regrain", "Peer's time", "Times faster", "Target", "Error: ours, theirs"],
      rows,
      2,
    ),
    ...(shock
      ? [
          `One ESRI shock on 10⁶ nodes and 10⁷ links: ${duration(shock.seconds)}, with a peak of ${rounded(shock.megabytes ?? Number.NaN)} MB.`,
        ]
      : []),
  ].join("\n\n");
}

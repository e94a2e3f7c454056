import { LOG_NORMAL, PARETO, TRADE } from "../inputs.js";
import { REGRAIN } from "../measurement.js";
import { NUMPY } from "../parts/clustering.js";
import { PEERS } from "../parts/peers.js";
import { RACES } from "../parts/stress.js";
import { COMMANDS, FAILURES_SIZE, SIZES, STEPS, TRADE_SIZE } from "../schedule.js";
import { ABSENT, GROWTH_LIMIT, type Lookup, rounded, table } from "./format.js";

const STRESS_GAINS = { GLcascade: 100, NetworkRiskMeasures: 100, fastcascade: 10 } as const;

export type Target = readonly [work: string, measured: number, bound: "≥" | "≤", limit: number];

export function targetTable(find: Lookup): string {
  const seconds: (...key: Parameters<Lookup>) => number = (...key) => find(...key)?.seconds ?? Number.NaN;
  const megabytes: typeof seconds = (...key) => find(...key)?.megabytes ?? Number.NaN;
  const fitAndDegrees = (prefix: string, size: number, tool?: string, input?: string): number =>
    seconds(`${prefix}fit`, size, tool, input) + seconds(`${prefix}degrees`, size, tool, input);
  const fasterPeer = (time: (peer: string) => number): number => {
    const times = PEERS.map(time).filter((value) => value > 0);
    return times.length > 0 ? Math.min(...times) : Number.NaN;
  };
  const onTrade = (work: string, tool?: string): number => seconds(work, TRADE_SIZE, tool, TRADE);
  const perPass = (input?: string): number =>
    fitAndDegrees("", 1e6, REGRAIN, input) / seconds("expm1 pass", 1e6, REGRAIN, input);
  const perLink = (input?: string): number =>
    seconds("sample", 1e6, REGRAIN, input) / 10 / seconds("uniform pass", 1e6, REGRAIN, input);
  const grouped = (model: string): number => seconds("grouped fit", 1e6, model) / seconds("grouped fit", 1e6, "wmsm");

  return scorecard([
    [
      "Fit and degrees, N = 20,000: times faster than the faster peer",
      fasterPeer((peer) => fitAndDegrees("directed ", 2e4, peer)) / fitAndDegrees("directed ", 2e4),
      "≥",
      1000,
    ],
    [
      "Fit, N = 200: times faster than the faster peer",
      fasterPeer((peer) => seconds("directed fit", 200, peer)) / seconds("directed fit", 200),
      "≥",
      1,
    ],
    ["Fit and degrees, N = 10⁶, in `expm1` passes", perPass(), "≤", 10],
    ["The same, Pareto strengths", perPass(PARETO), "≤", 10],
    ["The same, directed", fitAndDegrees("directed ", 1e6) / seconds("directed expm1 pass", 1e6), "≤", 10],
    [
      "Weighted sample, N = 20,000: times faster than graph-ensembles' binary one",
      seconds("directed sample", 2e4, PEERS[0]) / seconds("directed sample", 2e4),
      "≥",
      100,
    ],
    ["Weighted sample, N = 10⁶, in uniform draws per link", perLink(), "≤", 15],
    ["The same, Pareto strengths", perLink(PARETO), "≤", 15],
    [
      "Clustering profiles on trade: times faster than NumPy",
      onTrade("clustering", NUMPY) / onTrade("clustering"),
      "≥",
      3,
    ],
    [
      "24 samples of 10⁶ links: two workers against one",
      seconds("many samples", 1e5, "--workers 1") / seconds("many samples", 1e5, "--workers 2"),
      "≥",
      1.7,
    ],
    [
      "The trade sweep with profiles: two workers against one",
      onTrade("sweep", "--workers 1") / onTrade("sweep", "--workers 2"),
      "≥",
      1.7,
    ],
    [
      "`regrain --help`, in runs of `node -e 0`",
      seconds("--help", 0, REGRAIN, "none") / seconds("--help", 0, "node -e 0", "none"),
      "≤",
      3,
    ],
    ["`wmsm-links` fit, 10⁶ nodes in 100 groups, in `wmsm` fits", grouped("wmsm-links"), "≤", 30],
    ["The same, `wmsm-flows`", grouped("wmsm-flows"), "≤", 30],
    ["The same, `wmsm-flows:calibrate=fine`", grouped("wmsm-flows:calibrate=fine"), "≤", 30],
    ["`reconstruct --top 0`, N = 10⁶: peak MB", megabytes("reconstruct --top 0", 1e6), "≤", 1000],
    ["Reading 10⁷ edges: peak MB", megabytes("read edges", 1e6), "≤", 1000],
    ["`sample`, 10⁸ links: peak MB", megabytes("sample --samples 1", 1e7), "≤", 2000],
    ...RACES.flatMap(({ work, peers }) =>
      peers.map(
        (peer): Target => [
          `${work}: times faster than ${peer}`,
          seconds(work, FAILURES_SIZE, peer) / seconds(work, FAILURES_SIZE),
          "≥",
          STRESS_GAINS[peer],
        ],
      ),
    ),
    ...[...STEPS, ...COMMANDS].map(
      (work): Target => [
        `${work}: worst growth with ten times the nodes and links`,
        worstGrowth(find, work, "seconds"),
        "≤",
        GROWTH_LIMIT,
      ],
    ),
    ...COMMANDS.map(
      (work): Target => [`${work}: the same in memory`, worstGrowth(find, work, "megabytes"), "≤", GROWTH_LIMIT],
    ),
  ]);
}

function worstGrowth(find: Lookup, work: string, figure: "seconds" | "megabytes"): number {
  const factors = [LOG_NORMAL, PARETO].flatMap((input) => {
    const values = SIZES.map((size) => find(work, size, REGRAIN, input)?.[figure] ?? Number.NaN);
    return values
      .slice(1)
      .map((value, at) => value / values[at])
      .filter((factor) => factor > 0);
  });
  return factors.length > 0 ? Math.max(...factors) : Number.NaN;
}

export function scorecard(targets: readonly Target[]): string {
  const verdict = ([, measured, bound, limit]: Target): string => {
    if (Number.isNaN(measured)) return ABSENT;
    return (bound === "≥" ? measured >= limit : measured <= limit) ? "met" : "**missed**";
  };
  return table(
    ["Work", "Target", "Measured", ""],
    targets.map((target) => [target[0], `${target[2]} ${rounded(target[3])}`, rounded(target[1], 3), verdict(target)]),
  );
}

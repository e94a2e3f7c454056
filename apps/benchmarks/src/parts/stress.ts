import { type StressInput, stress, unwrap } from "@regrain/core";
import { exactSum } from "@regrain/numerics";
import { type Economy, syntheticEconomy, writeEconomy } from "../economy.js";
import { registry } from "../host.js";
import { LINKS_PER_NODE } from "../inputs.js";
import { agreement, median, type Part, peakMegabytes } from "../measurement.js";
import { runR } from "../r.js";

const FAILURE_LINKS_PER_NODE = 7;
const TIGHT = 1e-6;
const CONVERGED = 1e-12;
/** The failures that a peer is timed on. Its time for all is scaled up from these. */
const TRIED = { GLcascade: 12, fastcascade: 12, NetworkRiskMeasures: 240 } as const;

type Peer = keyof typeof TRIED;

export interface Race {
  readonly work: string;
  readonly spec: string;
  readonly tolerance: number;
  readonly peers: readonly Peer[];
}

function races(name: string, spec: string, peersDefault: number, peers: readonly Peer[]): Race[] {
  return [peersDefault, TIGHT].map((tolerance) => ({
    work: `${name}, tolerance ${tolerance.toExponential()}`,
    spec,
    tolerance,
    peers,
  }));
}

/** Each at its peers' default tolerance, and at a tight one. */
export const RACES: readonly Race[] = [
  ...races("DebtRank", "debtrank:cascade=false", 7.4e-4, ["NetworkRiskMeasures"]),
  ...races("ESRI", "esri:table=kinds", 1e-2, ["GLcascade", "fastcascade"]),
  ...races("ESRI, replaceable", "esri:table=kinds,replaceable=true", 1e-2, ["GLcascade", "fastcascade"]),
];

export const ONE_SHOCK = "one shock";

/** Every single failure, in CPU time on one thread. An error is that of the summed impacts against converged ones. */
export const failures: Part = async ({ input, size, scratch }, note) => {
  const economy = syntheticEconomy(input, size, FAILURE_LINKS_PER_NODE * size);
  const { ids } = economy.network;
  const spread = (count: number): number[] =>
    Array.from({ length: count }, (_, at) => Math.floor(((at + 0.5) * ids.length) / count));
  for (const { work, spec, tolerance, peers } of RACES) {
    const runs = [await run(economy, `${spec},tolerance=${tolerance}`)];
    while (runs.length < 3 && runs[0].seconds < 3) runs.push(await run(economy, `${spec},tolerance=${tolerance}`));
    const converged = async (nodes: readonly number[]): Promise<Float64Array> =>
      (await run(economy, `${spec},tolerance=${CONVERGED}`, { fail: nodes.map((node) => ids[node]) })).values;
    const errorOf = (values: readonly number[], exact: Float64Array): number =>
      Math.abs(exactSum(Float64Array.from(values)) / exactSum(exact) - 1);
    const checked = spread(TRIED[peers.at(-1) as Peer]);
    const error = errorOf(
      checked.map((node) => runs[0].values[node]),
      await converged(checked),
    );
    note(work, { seconds: median(runs.map(({ seconds }) => seconds)), error });

    for (const tool of peers) {
      const tried = spread(TRIED[tool]);
      writeEconomy(economy, tried, scratch);
      const answer = runR<{ seconds: number; values: number[] }>("stress.R", [
        tool,
        scratch,
        tolerance,
        spec.includes("replaceable"),
      ]);
      if (!answer) continue;
      const exact = await converged(tried);
      // Adding 1 makes the comparison absolute, as the tolerance is.
      if (tolerance === TIGHT)
        agreement(
          tool,
          answer.values.map((value) => 1 + value),
          exact.map((value) => 1 + value),
          10 * TIGHT,
        );
      note(work, { tool, seconds: answer.seconds, error: errorOf(answer.values, exact) });
    }
  }
};

/** ESRI after 1% of the nodes lose half their output. The peak memory includes making the network. */
export const oneShock: Part = async ({ input, size }, note) => {
  const economy = syntheticEconomy(input, size, LINKS_PER_NODE * size);
  const shock = new Map(economy.network.ids.filter((_, node) => node % 100 === 0).map((id) => [id, 0.5]));
  const { seconds } = await run(economy, "esri:table=kinds", { shock });
  note(ONE_SHOCK, { seconds, megabytes: peakMegabytes() });
};

async function run(
  { network, nodes, kinds }: Economy,
  spec: string,
  more: Partial<StressInput> = {},
): Promise<{ seconds: number; values: Float64Array }> {
  const before = process.cpuUsage();
  const { results } = unwrap(await stress({ registry, network, nodes, tables: { kinds }, analyses: [spec], ...more }));
  const { user, system } = process.cpuUsage(before);
  return { seconds: (user + system) / 1e6, values: results[0].mean };
}

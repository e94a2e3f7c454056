// Whole commands on a made-up national economy. A measurement's tool is the model.
import path from "node:path";
import { CLI, type Cost, commandOnce } from "../command.js";
import { LINKS_PER_NODE } from "../inputs.js";
import { median, type Part } from "../measurement.js";
import { type NationShape, nationFiles } from "../nation.js";
import { noteErrors } from "../written-errors.js";

export const RELEASED = "wmsm at d21afaa";
export const CONDITIONAL = ["wmsm-links", "wmsm-flows", "wmsm-dispersed"];
export const SAMPLE = "national sample";

/** `reconstruct --top 0` with some models, on one kind of input. */
export interface Job {
  readonly work: string;
  readonly shape: Omit<NationShape, "size">;
  readonly models: readonly string[];
  readonly rounds?: number;
}

export const SECTORS: Job = {
  work: "sectors",
  shape: { groups: 600 },
  models: ["balanced", "wmsm", ...CONDITIONAL],
  rounds: 3,
};
export const MAP: Job = {
  work: "map",
  shape: { groups: 100, withPlaces: true },
  models: ["balanced", "balanced:decay=1.5", "wmsm"],
};
/** About a tenth of the linked cells. */
export const FEW_CELLS: Job = { ...SECTORS, work: "few cells", shape: { groups: 160 }, rounds: 1 };
export const LARGEST: Job = { ...SECTORS, work: "largest", models: ["balanced", "wmsm"], rounds: 1 };
export const SAMPLED = ["balanced", "wmsm:calibrate=fine"];

/** The models whose sums are checked, by the work of the job. */
export const CHECKED: Readonly<Record<string, readonly string[]>> = {
  [SECTORS.work]: ["balanced", ...CONDITIONAL],
  [MAP.work]: ["balanced:decay=1.5"],
};

function reconstruct(flags: readonly string[], model: string): string[] {
  return ["reconstruct", ...flags, "--top", "0", "--model", model];
}

/** Each rival's median time and highest peak. They take turns, since a shared machine's speed drifts. */
async function inTurns<Rival>(
  rivals: readonly Rival[],
  rounds: number,
  run: (rival: Rival, round: number) => Cost | Promise<Cost>,
): Promise<Cost[]> {
  const costs = rivals.map((): Cost[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, rival] of rivals.entries()) costs[at].push(await run(rival, round));
  }
  return costs.map((own) => ({
    seconds: median(own.map(({ seconds }) => seconds)),
    megabytes: Math.max(...own.map(({ megabytes }) => megabytes)),
  }));
}

export function nationalPart({ work, shape, models, rounds = 1 }: Job): Part {
  return async ({ size, scratch }, note) => {
    const { flags, cells } = await nationFiles({ size, ...shape }, scratch);
    const out = path.join(scratch, "out");
    const costs = await inTurns(models, rounds, async (tool, round) => {
      const cost = commandOnce(reconstruct(flags, tool), out);
      if (round === 0 && CHECKED[work]?.includes(tool)) await noteErrors(out, tool, note);
      return cost;
    });
    for (const [at, tool] of models.entries()) note(work, { tool, cells, ...costs[at] });
  };
}

const [RELEASE_ROUNDS, SAMPLE_ROUNDS] = [15, 3];

/** `wmsm` here and in the built checkout that REGRAIN_RELEASED names, in turns. */
export const nationalRelease: Part = async ({ size, scratch }, note) => {
  const checkout = process.env.REGRAIN_RELEASED;
  if (!checkout) return console.error("  skipped the first release: REGRAIN_RELEASED is not set");
  const { flags } = await nationFiles({ size, ...SECTORS.shape }, scratch);
  const run = (cli: string): Cost => commandOnce(reconstruct(flags, "wmsm"), path.join(scratch, "out"), cli);
  const clis = [CLI, path.join(checkout, "apps/runner/bin/regrain.js")];
  const costs = await inTurns(clis, RELEASE_ROUNDS, run);
  for (const [at, tool] of ["wmsm", RELEASED].entries()) note("release", { tool, seconds: costs[at].seconds });
};

/** One sample of a saved model that was told the link count. */
export const nationalSample: Part = async ({ size, scratch }, note) => {
  const { flags } = await nationFiles({ size, ...SECTORS.shape }, scratch);
  const calls = SAMPLED.map((tool, at) => {
    const fitted = path.join(scratch, `national-fit-${at}`);
    commandOnce(reconstruct([...flags, "--links", String(LINKS_PER_NODE * size)], tool), fitted);
    return ["sample", path.join(fitted, "model.json"), "--samples", "1"];
  });
  const costs = await inTurns(calls, SAMPLE_ROUNDS, (call) => commandOnce(call, path.join(scratch, "out")));
  for (const [at, tool] of SAMPLED.entries()) note(SAMPLE, { tool, ...costs[at] });
};

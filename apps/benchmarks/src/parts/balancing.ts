import { writeFileSync } from "node:fs";
import path from "node:path";
import { fit } from "../host.js";
import { agreement, median, type Part, time } from "../measurement.js";
import { type Nation, syntheticNation } from "../nation.js";
import { privateModule } from "../private-module.js";
import { runPython } from "../python.js";

export const IPFN = "ipfn";
export const WHOLE_FIT = "Regrain's whole fit";
export const BALANCINGS = [
  { work: "balancing", decay: 0 },
  { work: "balancing with distance", decay: 1.5 },
];

const GROUPS = 20;
const ROUNDS = 5;

interface Answer {
  readonly seconds: number;
  readonly flows: readonly [source: number, target: number, flow: number][];
}

/** The expected flows alone, which the model does not offer without its links. */
async function loadBalancer(): Promise<(nation: Nation, decay: number) => void> {
  const { heartsOf, oneSite, sitesOf } = await import(privateModule("balanced", "distance/sites.js"));
  const { fitFlows } = await import(privateModule("balanced", "flows/fit-flows.js"));
  const { frameOf } = await import(privateModule("balanced", "flows/frame.js"));
  const { Problem } = await import(privateModule("balanced", "problem/problem.js"));
  return ({ places, ...given }, decay) => {
    const sites = decay > 0 ? sitesOf(places, heartsOf(places, given.partition)) : oneSite(given.layer.size);
    fitFlows(frameOf(new Problem(given), sites, decay));
  };
}

/** Out-totals, in-totals and the table. The groups are equal, since ipfn's fast path takes only a regular array. */
export const balancing: Part = async ({ size, scratch }, note) => {
  const groupOf = new Int32Array(size).map((_, node) => (node * GROUPS) / size);
  const nation = syntheticNation({ groups: GROUPS, groupOf });
  const { layer, partition, coarseFlows, places } = nation;
  const file = path.join(scratch, "margins.json");
  const columns = Object.entries({ ...layer.strength, ...coarseFlows, ...places });
  writeFileSync(file, JSON.stringify(Object.fromEntries(columns.map(([name, values]) => [name, [...values]]))));

  const balance = await loadBalancer();
  for (const { work, decay } of BALANCINGS) {
    const spec = decay > 0 ? `balanced:decay=${decay}` : "balanced:distance=none";
    const fitted = (): ReturnType<typeof fit> => fit(layer, { partition, coarseFlows, places }, spec);
    // In turns, since a shared machine's speed drifts.
    const [own, answers] = [[] as number[], [] as Answer[]];
    for (let round = 0; round < ROUNDS; round++) {
      own.push(await time(() => balance(nation, decay)));
      const answer = runPython<Answer>("balancing.py", [file, GROUPS, decay]);
      if (!answer) break;
      answers.push(answer);
    }
    note(work, { seconds: median(own) });
    note(work, { tool: WHOLE_FIT, seconds: await time(fitted) });
    const [answer] = answers;
    if (!answer) continue;
    const { ensemble } = fitted();
    const ours = answer.flows.map(([source, target]) => ensemble.expectedWeight(source, target));
    const theirs = answer.flows.map(([, , flow]) => flow);
    note(work, {
      tool: IPFN,
      seconds: median(answers.map(({ seconds }) => seconds)),
      error: agreement(IPFN, ours, theirs, 1e-6),
    });
  }
};

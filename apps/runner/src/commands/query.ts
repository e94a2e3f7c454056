import { type PairAnswer, type QueryInput, query, unwrap } from "@regrain/core";
import { readKnown, readModel, type TableFormat } from "@regrain/io";
import { describeQuery, queryTables } from "@regrain/report/tables";
import type { OutputFlags, WorkFlags } from "../flags.js";
import { Inputs, tableOf } from "../inputs.js";
import { pluginSources } from "../load-plugins.js";
import { checkSamplesFit } from "../memory.js";
import { ProgressLine } from "../print/progress.js";
import { readOptionsOf } from "../read-flags.js";
import { samplingIn } from "../sampling.js";
import { inWorkspace } from "../workspace.js";

interface QueryFlags extends OutputFlags, WorkFlags {
  readonly format?: TableFormat;
  readonly node?: readonly string[];
  readonly top?: number;
  readonly pairs?: string;
  readonly samples?: number;
  readonly nodes?: string;
  readonly split?: string;
}

const COLUMNS = {
  source: "source",
  target: "target",
  probability: "probability",
  expected_weight: "expectedWeight",
  lower: "lower",
  upper: "upper",
  source_name: "sourceName",
  target_name: "targetName",
  source_group: "sourceGroup",
  target_group: "targetGroup",
} as const satisfies Record<string, keyof PairAnswer>;

export async function queryCommand(path: string, flags: QueryFlags): Promise<void> {
  new ProgressLine().step(`Reading ${path}`);
  const model = unwrap(await readModel(path));
  const paths = [path, flags.pairs, flags.nodes].filter((one) => one !== undefined);
  await inWorkspace({ flags, plugins: pluginSources(flags.plugin), inputs: paths }, async (workspace) => {
    const inputs = new Inputs({ ...readOptionsOf(flags), split: flags.split }, workspace.progress);
    const nodes =
      flags.nodes === undefined ? undefined : tableOf(await inputs.nodes(flags.nodes), model.split, flags.nodes);
    const pairs = await readPairs(flags, model.split, inputs);
    checkSamplesFit(workspace.registry, model, Math.min(flags.samples ?? Infinity, workspace.executor.threads));
    workspace.progress.step("Looking up the pairs");
    const sampling = samplingIn(workspace, flags.samples, "--samples 0 answers at once, without bands.");
    const answer = unwrap(await query({ ...sampling, model, nodes, pairs, partnersOf: flags.node, top: flags.top }));
    const columns = Object.entries(COLUMNS).map(([header, key]) => [header, answer.pairs.map((pair) => pair[key])]);
    await workspace.output?.writeTable("pairs", Object.fromEntries(columns), flags.format ?? "csv");
    return {
      summary: { pairs: answer.pairs, warnings: [...answer.warnings, ...inputs.warnings] },
      sentences: describeQuery(answer),
      tables: queryTables(answer),
      hasReport: false,
    };
  });
}

async function readPairs(flags: QueryFlags, split: string | null, inputs: Inputs): Promise<QueryInput["pairs"]> {
  if (flags.pairs === undefined) return undefined;
  const { splits, warnings } = unwrap(await readKnown(flags.pairs, { split: flags.split, directed: true }));
  inputs.warnings.push(...warnings);
  const { ids, source, target } = tableOf(splits, split, flags.pairs);
  return Array.from(source, (from, row) => [ids[from], ids[target[row]]]);
}

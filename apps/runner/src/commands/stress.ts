import { RegrainError } from "@regrain/core";
import { describeStress, stressTables } from "@regrain/report/tables";
import { type StressRequest, stressJob } from "@regrain/toolkit/internal";
import type { OutputFlags, WorkFlags } from "../flags.js";
import { perform } from "../perform.js";
import { readOptionsOf } from "../read-flags.js";

interface StressFlags extends Omit<StressRequest, "model" | "analyses">, OutputFlags, WorkFlags {
  readonly model?: string;
  readonly analysis: readonly string[];
}

export function stressCommand(flags: StressFlags, command: string): Promise<void> {
  checkFlags(flags);
  const model = flags.model === undefined ? undefined : { path: flags.model };
  const job = stressJob({ ...flags, model, analyses: flags.analysis, read: readOptionsOf(flags) });
  return perform(job, { flags, command }, ({ run }) => ({ sentences: describeStress(run), tables: stressTables(run) }));
}

function checkFlags({ model, edges, samples, split }: StressFlags): void {
  if ((model === undefined) === (edges === undefined)) {
    throw new RegrainError(
      "bad-call",
      "Give either a saved model, first (regrain stress model.json …), or a known network (--edges FILE).",
    );
  }
  if (edges !== undefined && (samples ?? split) !== undefined) {
    throw new RegrainError(
      "bad-call",
      `--edges is one known network. Leave out ${samples ? "--samples" : "--split"}, which is for a model.${samples ? "" : ` To pick one network from the file, give --where ${split}=VALUE.`}`,
    );
  }
}

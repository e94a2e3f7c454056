import { describeReconstruction, describeTotals, reconstructionTables } from "@regrain/report/tables";
import { type ReconstructRequest, reconstructJob } from "@regrain/toolkit/internal";
import type { OutputFlags, WorkFlags } from "../flags.js";
import { perform } from "../perform.js";
import { readOptionsOf } from "../read-flags.js";

interface ReconstructFlags extends Omit<ReconstructRequest, "models">, OutputFlags, WorkFlags {
  readonly model?: readonly string[];
  readonly aggregate?: string;
  readonly excludeGroup?: readonly string[];
}

export function reconstructCommand(flags: ReconstructFlags, command: string): Promise<void> {
  const { model: models = ["wmsm"], aggregate: aggregation, excludeGroup: excludeGroups } = flags;
  const job = reconstructJob({ ...flags, models, aggregation, excludeGroups, read: readOptionsOf(flags) });
  return perform(job, { flags, command }, ({ summary: { results }, runs, folders }) => {
    const isSpread = flags.out !== undefined && folders.length > 1;
    const where = isSpread ? [`Each model's files and report are in ${folders.join(", ")}.`] : [];
    return {
      sentences: [...describeReconstruction(results), ...describeTotals(runs), ...where],
      tables: reconstructionTables(results),
    };
  });
}

import { formatNumber } from "@regrain/core";
import { type CoarsenRequest, coarsenJob } from "@regrain/toolkit/internal";
import type { OutputFlags, WorkFlags } from "../flags.js";
import { perform } from "../perform.js";
import { readOptionsOf } from "../read-flags.js";

interface CoarsenFlags extends Omit<CoarsenRequest, "aggregation">, OutputFlags, WorkFlags {
  readonly aggregate: string;
}

export function coarsenCommand(flags: CoarsenFlags): Promise<void> {
  const { aggregate: aggregation, directed, selfLoops, split, format = "csv" } = flags;
  const same = [directed && "--directed", selfLoops && "--self-loops", split && `--split ${split}`].filter(Boolean);
  const next = `regrain reconstruct --nodes nodes.${format} --coarse table.${format} --model balanced ${same.join(" ")}`;
  return perform(coarsenJob({ ...flags, aggregation, read: readOptionsOf(flags) }), { flags }, ({ summary }) => {
    const sum = (key: "nodes" | "links" | "coarseLinks"): string =>
      formatNumber(summary.results.reduce((total, result) => total + result[key], 0));
    const sentences = [
      `Hid ${sum("links")} links behind the totals of ${sum("nodes")} nodes and ${sum("coarseLinks")} flows between groups.`,
      `To recover them, run this in the output folder: ${next.trim()}`,
    ];
    return { sentences, tables: [] };
  });
}

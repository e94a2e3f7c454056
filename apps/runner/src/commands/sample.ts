import { formatNumber } from "@regrain/core";
import { type Format, sampleJob } from "@regrain/toolkit/internal";
import type { OutputFlags, WorkFlags } from "../flags.js";
import { perform } from "../perform.js";

interface SampleFlags extends OutputFlags, WorkFlags {
  readonly samples?: number;
  readonly format?: Format;
}

export function sampleCommand(path: string, flags: SampleFlags): Promise<void> {
  const { out = "regrain-samples" } = flags;
  return perform(sampleJob({ ...flags, model: { path } }), { flags: { ...flags, out } }, ({ summary }) => {
    const [{ model, nodes, expectedLinks, samples }] = summary.results;
    const count = samples.length;
    const meanLinks = samples.reduce((sum, { links }) => sum + links, 0) / count;
    const sentence =
      `Drew ${formatNumber(count)} ${count === 1 ? "network" : "networks"} of ${formatNumber(nodes)} nodes from ${model}, ` +
      `with ${formatNumber(Math.round(meanLinks))} links on average (${formatNumber(Math.round(expectedLinks))} expected).`;
    return { sentences: [sentence], tables: [] };
  });
}

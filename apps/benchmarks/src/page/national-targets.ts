import type { Measurement } from "../measurement.js";
import { BALANCINGS, IPFN } from "../parts/balancing.js";
import { CONDITIONAL, FEW_CELLS, MAP, RELEASED, SAMPLE, SAMPLED, SECTORS } from "../parts/national.js";
import { BALANCING_SIZE } from "../schedule.js";
import { GROWTH_LIMIT, type Lookup, rounded, sizeName, sizesOf } from "./format.js";
import { scorecard, type Target } from "./targets.js";

/** At the largest size that was run. */
export function nationalTargets(find: Lookup, all: readonly Measurement[]): string {
  const size = Math.max(1, ...[SECTORS.work, MAP.work, SAMPLE, "release"].flatMap((work) => sizesOf(all, work)));
  const seconds = (work: string, tool?: string, at = size): number => find(work, at, tool)?.seconds ?? Number.NaN;
  const inWmsm = (name: string, work: string, model: string, limit: number, wmsm = "wmsm"): Target => [
    `\`${model}\`, ${name}, in \`wmsm\`'s`,
    seconds(work, model) / seconds(work, wmsm),
    "≤",
    limit,
  ];
  const memory = (work: string): Target => [
    "The same: peak MB",
    find(work, size, "balanced")?.megabytes ?? Number.NaN,
    "≤",
    2000,
  ];
  const growth = (name: string, work: string, models: readonly string[], from = work, to = size): Target[] =>
    models.map((model) => [
      `\`${model}\`, ${name}`,
      seconds(work, model, to) / seconds(from, model, size / 10),
      "≤",
      GROWTH_LIMIT,
    ]);
  const cells = (work: string): number => find(work, size / 10, "wmsm")?.cells ?? Number.NaN;
  const moreCells = `${rounded(cells(SECTORS.work) / cells(FEW_CELLS.work))} times the cells`;
  const nodes = `${sizeName(size)} nodes`;

  return scorecard([
    inWmsm(`${nodes} in 600 groups`, SECTORS.work, "balanced", 3),
    memory(SECTORS.work),
    ...MAP.models.filter((model) => model !== "wmsm").map((model) => inWmsm("with coordinates", MAP.work, model, 10)),
    ...CONDITIONAL.map((model) => inWmsm("600 groups", SECTORS.work, model, 10)),
    inWmsm(`one sample of ${sizeName(10 * size)} links`, SAMPLE, "balanced", 15, SAMPLED[1]),
    memory(SAMPLE),
    ...BALANCINGS.map(
      ({ work, decay }): Target => [
        `Times faster than ${IPFN} at ${work}`,
        seconds(work, IPFN, BALANCING_SIZE) / seconds(work, undefined, BALANCING_SIZE),
        "≥",
        decay > 0 ? 10 : 100,
      ],
    ),
    [
      `\`wmsm\`, ${nodes}: times faster than at d21afaa`,
      seconds("release", RELEASED) / seconds("release", "wmsm"),
      "≥",
      2,
    ],
    ...growth("ten times the nodes", SECTORS.work, SECTORS.models),
    ...growth("ten times the nodes, with coordinates", MAP.work, MAP.models),
    ...growth("a sample of ten times the nodes and links", SAMPLE, SAMPLED),
    ...growth(moreCells, SECTORS.work, SECTORS.models, FEW_CELLS.work, size / 10),
  ]);
}

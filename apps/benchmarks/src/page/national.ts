import type { Measurement } from "../measurement.js";
import { BALANCINGS, IPFN, WHOLE_FIT } from "../parts/balancing.js";
import { CHECKED, type Job, LARGEST, MAP, SAMPLE, SAMPLED, SECTORS } from "../parts/national.js";
import { BALANCING_SIZE } from "../schedule.js";
import { ERRORS } from "../written-errors.js";
import { cost, duration, errorText, type Lookup, rounded, sizeName, sizesOf, table } from "./format.js";

/** Each model's time and memory, by the number of nodes. */
function costTable(work: string, models: readonly string[], find: Lookup, all: readonly Measurement[]): string {
  const sizes = sizesOf(all, work);
  const cells = sizes.map((size) => find(work, size, models[0])?.cells?.toLocaleString("en-US"));
  return table(
    ["Model", ...sizes.map((size, at) => `${sizeName(size)} nodes${cells[at] ? `, ${cells[at]} cells` : ""}`)],
    models.map((model) => [`\`${model}\``, ...sizes.map((size) => cost(find(work, size, model)))]),
  );
}

function errorTable(find: Lookup, all: readonly Measurement[]): string {
  const rows = Object.values(CHECKED)
    .flat()
    .flatMap((model) =>
      sizesOf(all, ERRORS.worst)
        .filter((size) => find(ERRORS.worst, size, model))
        .map((size) => [
          `\`${model}\``,
          sizeName(size),
          ...Object.values(ERRORS).map((work) => errorText(find(work, size, model)?.error)),
        ]),
    );
  return table(["Model", "Nodes", "Degree, median", "Degree, worst", "Link count", "Flow moved by sites"], rows);
}

function balancingTable(find: Lookup): string {
  const rows = BALANCINGS.map(({ work, decay }) => {
    const [ours, whole, theirs] = [undefined, WHOLE_FIT, IPFN].map((tool) => find(work, BALANCING_SIZE, tool));
    return [
      decay > 0 ? `Decay ${decay}` : "None",
      ...[ours, theirs].map((found) => duration(found?.seconds)),
      rounded(ours && theirs ? theirs.seconds / ours.seconds : Number.NaN),
      errorText(theirs?.error),
      duration(whole?.seconds),
    ];
  });
  return table(["Distance", "Regrain", IPFN, "Times faster", "Largest difference", WHOLE_FIT], rows);
}

export function nationalSections(
  find: Lookup,
  all: readonly Measurement[],
): Record<"sectors" | "map" | "largest" | "sample" | "errors" | "balancing", string> {
  const costs = ({ work, models }: Job): string => costTable(work, models, find, all);
  return {
    sectors: costs(SECTORS),
    map: costs(MAP),
    largest: costs(LARGEST),
    sample: costTable(SAMPLE, SAMPLED, find, all),
    errors: errorTable(find, all),
    balancing: balancingTable(find),
  };
}

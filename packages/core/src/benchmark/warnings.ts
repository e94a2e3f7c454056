import type { Need } from "../extension/model.js";
import { carriesCountOver, mismatchWarnings } from "../pipeline/trust.js";
import type { Registry } from "../registry/registry.js";
import type { Warning } from "../result.js";
import { nameSome } from "../text.js";
import type { BenchmarkResult, CellKey } from "./types.js";

const PLACES_NAMED = 3;

/** Names a cell by the parts in which the cells of this sweep differ. */
export function cellNamer(keys: readonly CellKey[]): (key: Partial<CellKey>) => string {
  const varying = (["split", "aggregation", "target", "model"] as const).filter((part) =>
    keys.some((key) => key[part] !== keys[0][part]),
  );
  return (key) =>
    varying
      .filter((part) => key[part] !== undefined && !(part === "target" && key.target === null))
      .map((part) => (part === "split" || part === "target" ? `${part} ${key[part]}` : key[part]))
      .join(", ");
}

/** Says each distinct thing once, with the places that it holds for. */
export function gatherWarnings(placed: readonly { where: string; warning: Warning }[]): Warning[] {
  const gathered = new Map<string, { warning: Warning; places: Set<string> }>();
  for (const { where, warning } of placed) {
    const entry = gathered.get(warning.message) ?? { warning, places: new Set<string>() };
    if (where) entry.places.add(where);
    gathered.set(warning.message, entry);
  }
  return [...gathered.values()].map(({ warning: { code, message }, places }) => {
    const more = places.size > PLACES_NAMED ? `; and ${places.size - PLACES_NAMED} more` : "";
    return {
      code,
      message: places.size > 0 ? `[${[...places].slice(0, PLACES_NAMED).join("; ")}${more}] ${message}` : message,
    };
  });
}

export function trustWarnings(
  results: readonly BenchmarkResult[],
  nameOf: (key: Partial<CellKey>) => string,
  registry: Registry,
): Warning[] {
  const worst = new Map<string, number>();
  for (const { split, aggregation, given, linkRange, gravityMismatch } of results) {
    if (!carriesCountOver(given, linkRange)) continue;
    const where = nameOf({ split, aggregation });
    worst.set(where, Math.max(worst.get(where) ?? 0, gravityMismatch));
  }
  return mismatchWarnings(
    [...worst].map(([where, mismatch]) => ({ where, mismatch })),
    registry,
    results.map(({ model }) => model),
  );
}

const REVEALED_AS: Readonly<Record<string, readonly Need[]>> = {
  count: ["links"],
  degrees: ["degrees"],
  flows: ["knownPairs"],
  purchases: ["purchases", "sales"],
  sales: ["sales"],
};

export function unusedSurveys(specs: readonly string[], results: readonly BenchmarkResult[]): Warning[] {
  return specs.flatMap((spec) => {
    const needs = REVEALED_AS[spec.split(":")[0]];
    const blind = results.filter(({ given }) => given.length > 0 && !needs.some((need) => given.includes(need)));
    const models = nameSome([...new Set(blind.map(({ model }) => model))]);
    return blind.length > 0
      ? { code: "unused-input", message: `What --reveal ${spec} hands over was not used by ${models}.` }
      : [];
  });
}

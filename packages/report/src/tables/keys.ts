import { type Benchmark, type CellKey, NO_AGGREGATION } from "@regrain/core";
import { distinct } from "../lists.js";
import type { Label } from "./table.js";

export type KeyPart = keyof CellKey;

const HEADERS: Record<KeyPart, string> = {
  split: "Split",
  aggregation: "Aggregation",
  target: "Target",
  model: "Model",
};

export function keyText(key: Partial<CellKey>, part: KeyPart): string {
  return key[part] ?? (part === "target" ? "nodes" : "all");
}

/** For a title: ` with prefix:3`, or nothing in a benchmark without groups. */
export function withAggregation({ aggregation }: Pick<CellKey, "aggregation">): string {
  return aggregation === NO_AGGREGATION ? "" : ` with ${aggregation}`;
}

export function keyLabel(part: KeyPart): Label<Partial<CellKey>> {
  return { header: HEADERS[part], text: (key) => keyText(key, part) };
}

/** The values that one part of the key takes in a run, in the cells that failed too. */
export function valuesOf<P extends KeyPart>({ summary }: Benchmark, part: P): CellKey[P][] {
  return distinct<CellKey, CellKey[P]>([...summary.results, ...summary.failures], (key) => key[part]);
}

/** Those of the parts in which the run's cells differ. */
export function varying(run: Benchmark, parts: readonly KeyPart[]): KeyPart[] {
  return parts.filter((part) => valuesOf(run, part).length > 1);
}

/** A column for each of the parts that varies, and always one for the model. */
export function keyLabels(run: Benchmark, parts: readonly KeyPart[]): Label<Partial<CellKey>>[] {
  return [...varying(run, parts), "model" as const].map(keyLabel);
}

import { type Dataset, RegrainError } from "@regrain/core";
import { type Inputs, type Split, tableOf } from "../inputs.js";

/** The values of --predictions, as files by name. */
export function namedFiles(values: readonly string[]): Record<string, string> {
  const files = new Map<string, string>();
  for (const value of values) {
    const [, name, path] = /^([^=]+)=(.+)$/.exec(value) ?? [];
    if (!name)
      throw new RegrainError("bad-call", `--predictions takes NAME=FILE, as in mine=links.csv; found "${value}".`);
    if (files.has(name))
      throw new RegrainError("bad-call", `Two predictions are called "${name}". Give each its own name.`);
    files.set(name, path);
  }
  return Object.fromEntries(files);
}

type Predictions = NonNullable<Dataset["predictions"]>;

/** Reads the files, and gives the predictions for each split. */
export async function loadPredictions(
  files: Readonly<Record<string, string>>,
  inputs: Inputs,
): Promise<(split: string | null) => Predictions> {
  const read: { name: string; splits: readonly Split<Predictions[string]>[] }[] = [];
  for (const [name, path] of Object.entries(files)) read.push({ name, splits: await inputs.predictions(name, path) });
  return (split) => Object.fromEntries(read.map(({ name, splits }) => [name, tableOf(splits, split, files[name])]));
}

// Keep this file light: `--help` loads it.
import { Option } from "commander";
import { outputFlags, single, under, wholeNumber, workFlags } from "../flags.js";
import { queueFlags } from "../queue-flags.js";
import { readFlags } from "../read-flags.js";

export const queryFlags = (): Option[] => [
  ...under("What you want:", [
    new Option("--node <id...>", "list the likeliest suppliers and customers of these nodes"),
    single("--top <n>", "how many of each (default: 10)", wholeNumber(1)),
    single("--pairs <file>", "instead of --node, the pairs to look up: source, target"),
    single("--samples <n>", "networks to draw for the bands; 0 skips them (default: 200)", wholeNumber(0)),
    single("--nodes <file>", "id, name and group, in place of the model's own"),
    single("--split <column>", "the column by which the model was split, to pick its rows of --nodes and --pairs"),
  ]),
  ...outputFlags("write pairs.csv and summary.json here", "csv", "parquet"),
  ...workFlags(),
  ...queueFlags(),
  ...readFlags(),
];

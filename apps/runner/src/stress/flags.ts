// Keep this file light: `--help` loads it.
import { Option } from "commander";
import { outputFlags, single, under, wholeNumber, workFlags } from "../flags.js";
import { queueFlags } from "../queue-flags.js";
import { readFlags } from "../read-flags.js";

export const stressFlags = (): Option[] => [
  ...under("What you know:", [
    single("--edges <file>", "instead of a model, a known network: source, target, value"),
    single("--nodes <file>", "id, and the columns that the analyses read"),
    single("--split <column>", "the column by which the model was split, to pick its rows of --nodes and --shock"),
  ]),
  ...under("What you want:", [
    new Option(
      "--analysis <spec...>",
      "debtrank, clearing, esri or leontief; see `regrain plugins`",
    ).makeOptionMandatory(),
    new Option("--fail <id...>", "fail just these nodes, one at a time (default: all)"),
    single("--shock <file>", "instead of single failures, one shock: id, shock (from 0 to 1)"),
    single("--samples <n>", "networks to draw from the model (default: 200)", wholeNumber(1)),
  ]),
  // The other commands need these, so they are taken here, where they always hold for --edges.
  new Option("--directed").hideHelp(),
  new Option("--self-loops").hideHelp(),
  ...outputFlags("write impact.csv or losses.csv, summary.json and report.html here", "csv", "parquet"),
  ...workFlags(),
  ...queueFlags(),
  ...readFlags(),
];

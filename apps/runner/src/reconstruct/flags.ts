// Keep this file light: `--help` loads it.
import type { Option } from "commander";
import { networkFlags, outputFlags, single, under, wholeNumber, workFlags } from "../flags.js";
import { queueFlags } from "../queue-flags.js";
import { readFlags } from "../read-flags.js";

export const reconstructFlags = (): Option[] => [
  ...under("What you know:", [
    single(
      "--nodes <file>",
      "id, group and strength (or strength_out, strength_in) of each node",
    ).makeOptionMandatory(),
    single("--coarse <file>", "flows between the groups: source, target, value"),
    single("--coarse-links <n>", "instead of --coarse, the number of linked pairs of groups", wholeNumber(0)),
    single("--links <n>", "the number of links between nodes, if known", wholeNumber(0)),
    single("--aggregate <spec>", "how to group the nodes, if not by their group column"),
    single("--distances <file>", "source, target, km, for --aggregate ultrametric:KM"),
  ]),
  ...under("What you want:", [
    single("--model <spec>", "see `regrain plugins` (default: wmsm)"),
    single("--samples <n>", "networks to draw into DIR/samples (default: 0)", wholeNumber(0)),
    single(
      "--top <n>",
      "likeliest links to list; 0 skips them (default: the expected number of links)",
      wholeNumber(0),
    ),
  ]),
  ...networkFlags(),
  ...outputFlags(
    "write model.json, nodes.csv, links.csv, summary.json and report.html here",
    "csv",
    "parquet",
    "graphml",
  ),
  ...workFlags(),
  ...queueFlags(),
  ...readFlags(),
];

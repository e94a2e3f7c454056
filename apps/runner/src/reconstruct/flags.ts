// Keep this file light: `--help` loads it.
import { Option } from "commander";
import { networkFlags, oneOf, outputFlags, positiveNumber, single, under, wholeNumber, workFlags } from "../flags.js";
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
    single("--mean-degree <k>", "instead of --links, the mean number of partners per node", positiveNumber),
    single("--known <file>", "source, target, value between nodes: a flow, 0 for no link, empty for some link"),
    single("--purchases <file>", "group, node, value: what some or all nodes buy from each group"),
    single("--sales <file>", "node, group, value: what they sell to each group"),
    single(
      "--trust <source>",
      "table or nodes: which is right where totals disagree (default: table)",
      oneOf("table", "nodes"),
    ),
    new Option("--exclude-group <name...>", "leave out groups, with their nodes and their rows and columns"),
    single("--aggregate <spec>", "how to group the nodes, if not by their group column"),
    single("--distances <file>", "source, target, km: in place of lat and lon in the node table"),
  ]),
  ...under("What you want:", [
    new Option(
      "--model <spec...>",
      "balanced is recommended, and several are compared; see `regrain plugins` (default: wmsm, the paper's)",
    ),
    single("--samples <n>", "networks to draw into DIR/samples (default: 0)", wholeNumber(0)),
    single(
      "--top <n>",
      "likeliest links to list; 0 skips them (default: the expected number of links)",
      wholeNumber(0),
    ),
    single("--top-partners <n>", "list so many of each node's likeliest partners in DIR/partners.csv", wholeNumber(0)),
  ]),
  ...networkFlags(),
  ...outputFlags(
    "write model.json, nodes.csv, links.csv, summary.json and report.html here",
    "csv",
    "parquet",
    "parquet-dataset",
    "graphml",
  ),
  ...workFlags(),
  ...queueFlags(),
  ...readFlags(),
];

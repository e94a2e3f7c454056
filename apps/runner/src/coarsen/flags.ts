// Keep this file light: `--help` loads it.
import type { Option } from "commander";
import { jsonFlag, networkFlags, oneOf, pluginFlag, single, under } from "../flags.js";
import { readFlags } from "../read-flags.js";

export const coarsenFlags = (): Option[] => [
  ...under("Data:", [
    single("--edges <file>", "the network: source, target, value").makeOptionMandatory(),
    single("--nodes <file>", "id and attributes of the nodes, which are carried over"),
    single("--distances <file>", "source, target, km, for --aggregate ultrametric:KM"),
    single("--aggregate <spec>", "the groups: column:NAME, sbi:2, prefix:N, ultrametric:KM").makeOptionMandatory(),
    pluginFlag(),
  ]),
  ...networkFlags(),
  ...under("Output:", [
    single("--out <dir>", "write nodes.csv and table.csv here").makeOptionMandatory(),
    single("--format <format>", "of the tables: csv, parquet (default: csv)", oneOf("csv", "parquet")),
    jsonFlag(),
  ]),
  ...readFlags(),
];

// Keep this file light: `--help` loads it.
import { Option } from "commander";
import { networkFlags, outputFlags, single, under, wholeNumber, workFlags } from "../flags.js";
import { queueFlags } from "../queue-flags.js";
import { readFlags } from "../read-flags.js";

export const benchmarkFlags = (): Option[] => [
  ...under("Data:", [
    single("--edges <file>", "the true network: source, target, value").makeOptionMandatory(),
    single("--nodes <file>", "id and attributes of the nodes, such as a group column or lat and lon"),
    single("--distances <file>", "source, target, km"),
  ]),
  ...under("Sweep (each takes several values):", [
    new Option(
      "--aggregate <spec...>",
      "coarse layers, if a model needs them: ultrametric:KM, sbi:2, prefix:N, column:NAME",
    ),
    new Option("--target <spec...>", "layers to score on (default: nodes, the input's own)"),
    new Option("--model <spec...>", "balanced is recommended; see `regrain plugins` (default: wmsm cremb)"),
    new Option("--metric <name...>", "such as local-profiles (default: all scalar metrics)"),
  ]),
  ...under("Comparing:", [
    new Option("--predictions <name=file...>", "also score a table of source, target, probability, expected_weight"),
    new Option(
      "--reveal <what...>",
      "tell the models scraps of the truth: count, degrees:30, flows:0.1, purchases, sales",
    ),
    new Option(
      "--analysis <spec...>",
      "compare stress tests on each model with those on the true network, such as debtrank",
    ),
    single("--baseline <spec>", "the model to compare the others with (default: cremb, if it is run)"),
    single(
      "--samples <n>",
      "samples for clustering profiles (default: 300) and for analyses (default: 200)",
      wholeNumber(0),
    ),
    new Option("--feature <name...>", "the split, aggregation and target that the report draws in detail"),
  ]),
  ...networkFlags(),
  ...outputFlags("write scores.csv, summary.json and report.html here", "csv", "parquet"),
  ...workFlags(),
  ...queueFlags(),
  ...readFlags(),
];

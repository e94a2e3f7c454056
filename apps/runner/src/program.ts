// Only declarations: each command's code is imported when it runs, which keeps --help quick.
import { Command, Option } from "commander";
import {
  jsonFlag,
  networkFlags,
  outputFlags,
  pluginFlag,
  single,
  under,
  wholeNumber,
  workersFlag,
  workFlags,
} from "./flags.js";
import { EXAMPLES } from "./help.js";
import { hidePasswords, queueFlags, workerQueueFlags } from "./queue-flags.js";
import { readFlags } from "./read-flags.js";
import { repeatableCommand } from "./repeatable-command.js";
import { CLI_PACKAGE } from "./version.js";

export function createProgram(): Command {
  const program = new Command("regrain")
    .description("Recover a fine-grained network from node totals and a coarse table of flows between groups.")
    .version(CLI_PACKAGE.version)
    .showHelpAfterError("Add --help to see the flags and examples.")
    .addHelpText("after", EXAMPLES.regrain)
    .configureOutput({ outputError: (text, write) => write(hidePasswords(text)) })
    .exitOverride();
  const command = (usage: string, description: string, options: Option[]): Command => {
    const added = program.command(usage).description(description);
    for (const option of options) added.addOption(option);
    return added.addHelpText("after", EXAMPLES[added.name()] ?? "");
  };

  command("reconstruct", "Reconstruct a hidden network from its nodes' totals", [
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
  ]).action(async (flags, self) =>
    (await import("./commands/reconstruct.js")).reconstructCommand(flags, repeatableCommand(self)),
  );

  command("benchmark", "Score models on a network that you know", [
    ...under("Data:", [
      single("--edges <file>", "the true network: source, target, value").makeOptionMandatory(),
      single("--nodes <file>", "id and attributes of the nodes, such as a group column or lat and lon"),
      single("--distances <file>", "source, target, km"),
    ]),
    ...under("Sweep (each takes several values):", [
      new Option(
        "--aggregate <spec...>",
        "coarse layers: ultrametric:KM, sbi:2, prefix:N, column:NAME",
      ).makeOptionMandatory(),
      new Option("--target <spec...>", "layers to score on (default: nodes, the input's own)"),
      new Option("--model <spec...>", "see `regrain plugins` (default: wmsm cremb)"),
      new Option("--metric <name...>", "such as local-profiles (default: all scalar metrics)"),
    ]),
    ...under("Comparing:", [
      single("--baseline <spec>", "the model to compare the others with (default: cremb, if it is run)"),
      single("--samples <n>", "Monte Carlo samples for clustering profiles (default: 300)", wholeNumber(0)),
      new Option("--feature <name...>", "the split, aggregation and target that the report draws in detail"),
    ]),
    ...networkFlags(),
    ...outputFlags("write scores.csv, summary.json and report.html here", "csv", "parquet"),
    ...workFlags(),
    ...queueFlags(),
    ...readFlags(),
  ]).action(async (flags, self) =>
    (await import("./commands/benchmark.js")).benchmarkCommand(flags, repeatableCommand(self)),
  );

  command("sample <model.json>", "Draw networks from a saved model", [
    single("--samples <n>", "how many (default: 1)", wholeNumber(1)),
    ...outputFlags("write the samples here (default: regrain-samples)", "csv", "parquet", "graphml"),
    ...workFlags(),
    ...queueFlags(),
  ]).action(async (path, flags) => (await import("./commands/sample.js")).sampleCommand(path, flags));

  command("run [file]", "Run the benchmark that a YAML or JSON file describes", [
    new Option("--schema", "print the JSON Schema of such files"),
    single("--samples <n>", "Monte Carlo samples, in place of the file's", wholeNumber(0)),
    ...networkFlags(),
    ...outputFlags("write scores.csv, summary.json and report.html here", "csv", "parquet"),
    ...workFlags(),
    ...queueFlags(),
    ...readFlags(),
  ]).action(async (path, flags, self) =>
    (await import("./commands/run.js")).runCommand(path, flags, repeatableCommand(self)),
  );

  command("worker", "Run the jobs that other machines send to a queue", [
    ...under("Running:", [pluginFlag(), workersFlag()]),
    ...workerQueueFlags(),
  ]).action(async (flags) => (await import("./commands/worker.js")).workerCommand(flags));

  command("plugins", "List the models, aggregators, calibrators, samplers and metrics", [
    pluginFlag(),
    jsonFlag(),
  ]).action(async (flags) => (await import("./commands/plugins.js")).pluginsCommand(flags));

  command("new-plugin <dir>", "Write a working, tested plugin package to start from", []).action(async (folder) =>
    (await import("./commands/new-plugin.js")).newPluginCommand(folder),
  );

  command("inspect <file>", "Show how an input file is understood", [
    ...networkFlags(),
    jsonFlag(),
    ...readFlags(),
  ]).action(async (path, flags) => (await import("./commands/inspect.js")).inspectCommand(path, flags));

  return program;
}

// Only declarations: each command's code is imported when it runs, which keeps --help quick.
import { Command, Option } from "commander";
import { withFlags } from "./arrange-help.js";
import { benchmarkFlags } from "./benchmark/flags.js";
import { coarsenFlags } from "./coarsen/flags.js";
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
import { EXAMPLES, INTRODUCTION } from "./help.js";
import { queryFlags } from "./query/flags.js";
import { hidePasswords, queueFlags, workerQueueFlags } from "./queue-flags.js";
import { readFlags } from "./read-flags.js";
import { reconstructFlags } from "./reconstruct/flags.js";
import { repeatableCommand } from "./repeatable-command.js";
import { stressFlags } from "./stress/flags.js";
import { CLI_PACKAGE } from "./version.js";

export function createProgram(): Command {
  const program = new Command("regrain")
    .description(INTRODUCTION)
    .version(CLI_PACKAGE.version)
    .showHelpAfterError("Add --help to see the flags and examples.")
    .addHelpText("after", EXAMPLES.regrain)
    .configureOutput({ outputError: (text, write) => write(hidePasswords(text)) })
    .exitOverride();
  const command = (usage: string, description: string, options: Option[]): Command =>
    withFlags(program.command(usage).description(description), options);

  program.commandsGroup("Reconstruct a network, and use it:");

  command("reconstruct", "Reconstruct a hidden network from its nodes' totals", reconstructFlags()).action(
    async (flags, self) =>
      (await import("./commands/reconstruct.js")).reconstructCommand(flags, repeatableCommand(self)),
  );

  command("query <model.json>", "Look up a node's likeliest partners, or listed pairs", queryFlags()).action(
    async (path, flags) => (await import("./commands/query.js")).queryCommand(path, flags),
  );

  command("stress [model.json]", "Find what a failure or a shock would cost", stressFlags()).action(
    async (model, flags, self) =>
      (await import("./commands/stress.js")).stressCommand({ ...flags, model }, repeatableCommand(self)),
  );

  command("sample <model.json>", "Draw networks from a saved model", [
    single("--samples <n>", "how many (default: 1)", wholeNumber(1)),
    ...outputFlags("write the samples here (default: regrain-samples)", "csv", "parquet", "parquet-dataset", "graphml"),
    ...workFlags(),
    ...queueFlags(),
  ]).action(async (path, flags) => (await import("./commands/sample.js")).sampleCommand(path, flags));

  command("inspect <file>", "Show how an input file is understood", [
    ...networkFlags(),
    jsonFlag(),
    ...readFlags(),
  ]).action(async (path, flags) => (await import("./commands/inspect.js")).inspectCommand(path, flags));

  program.commandsGroup("Try models on a network that you know:");

  command("benchmark", "Score models on a network that you know", benchmarkFlags()).action(async (flags, self) =>
    (await import("./commands/benchmark.js")).benchmarkCommand(flags, repeatableCommand(self)),
  );

  command("coarsen", "Turn a known network into node totals and a coarse table", coarsenFlags()).action(async (flags) =>
    (await import("./commands/coarsen.js")).coarsenCommand(flags),
  );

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

  program.commandsGroup("More:");

  command("plugins", "List the models, aggregators, calibrators, samplers, metrics and analyses", [
    pluginFlag(),
    jsonFlag(),
  ]).action(async (flags) => (await import("./commands/plugins.js")).pluginsCommand(flags));

  command("new-plugin <dir>", "Write a working, tested plugin package to start from", [
    new Option("--typescript", "write it in TypeScript, not JavaScript"),
  ]).action(async (folder, flags) => (await import("./commands/new-plugin.js")).newPluginCommand(folder, flags));

  command("worker", "Run the jobs that other machines send to a queue", [
    ...under("Running:", [pluginFlag(), workersFlag()]),
    ...workerQueueFlags(),
  ]).action(async (flags) => (await import("./commands/worker.js")).workerCommand(flags));

  return program.helpCommand("help [command]", "Show a command's flags, the main ones first");
}

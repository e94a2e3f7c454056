import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { Command, Option } from "commander";
import type { Measurement } from "./measurement.js";
import { plotSpeed } from "./page/plot.js";
import { renewPage, shownSections } from "./page/renew.js";
import { sectionsOf } from "./page/sections.js";
import { chosenParts, PART_NAMES, type PartName, type Step, schedule } from "./schedule.js";

const flags = new Command("bench")
  .description(
    "Measure Regrain's speed and memory. PYTHON, PYTHONPATH and R_LIBS lead to the peers, REGRAIN_SHARED to the trade data, " +
      "and REGRAIN_RELEASED to a built checkout of the first release.",
  )
  .option("--max-nodes <n>", "the largest network", Number, 1e7)
  .addOption(
    new Option(
      "--only <part...>",
      "run just these parts; read and commands need write, and nationalLargest runs only if named",
    ).choices([...PART_NAMES, "national"]),
  )
  .option("--out <dir>", "where to keep measurements.json and speed.svg", "out/bench")
  .option("--from <file>", "take the measurements of an earlier run instead of measuring")
  .option("--page <file>", "renew this page's tables, and the plot in its figures folder, as far as their parts ran")
  .parse()
  .opts<{ maxNodes: number; only?: (PartName | "national")[]; out: string; from?: string; page?: string }>();

interface Run {
  readonly machine: string;
  readonly parts: readonly PartName[];
  readonly measurements: readonly Measurement[];
}

function runStep({ part, input, size }: Step, scratch: string): Measurement[] {
  console.error(`${part}: ${input}, ${size} nodes`);
  const script = fileURLToPath(new URL("run-part.js", import.meta.url));
  const lines = execFileSync(process.execPath, [script, part, input, String(size), scratch], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  return lines
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

function measure(save: (run: Run) => void): Run {
  const withTrade = Boolean(process.env.REGRAIN_SHARED);
  if (!withTrade) console.error("skipped the trade network: REGRAIN_SHARED is not set");
  const machine = `${cpus().length} cores, ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}, ${process.platform}`;
  const chosen = chosenParts(flags.only);
  const run = { machine, parts: [] as PartName[], measurements: [] as Measurement[] };
  const scratch = mkdtempSync(path.join(tmpdir(), "regrain-bench-"));
  try {
    for (const step of schedule(flags.maxNodes, withTrade).filter(({ part }) => chosen.includes(part))) {
      run.measurements.push(...runStep(step, scratch));
      if (!run.parts.includes(step.part)) run.parts.push(step.part);
      save(run);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return run;
}

mkdirSync(flags.out, { recursive: true });
const { machine, parts, measurements }: Run = flags.from
  ? JSON.parse(readFileSync(flags.from, "utf8"))
  : measure((run) => writeFileSync(path.join(flags.out, "measurements.json"), JSON.stringify(run, null, 1)));
const sections = sectionsOf(measurements);
console.log([`Measured on ${machine}.`, ...shownSections(sections, parts)].join("\n\n"));
if (parts.includes("peers")) {
  const folder = flags.page ? path.join(path.dirname(flags.page), "figures") : flags.out;
  writeFileSync(path.join(folder, "speed.svg"), plotSpeed(measurements));
}
if (flags.page) writeFileSync(flags.page, renewPage(readFileSync(flags.page, "utf8"), sections, parts, machine));

import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { LINKS_PER_NODE, sharedFile } from "../inputs.js";
import { type Measurement, type Part, time } from "../measurement.js";
import { LARGEST_EDGE_FILE } from "../schedule.js";
import { dataFile } from "./files.js";

const CLI = path.join(
  path.dirname(createRequire(import.meta.url).resolve("@regrain/cli/package.json")),
  "bin/regrain.js",
);

function node(args: readonly string[]): string | undefined {
  const run = spawnSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 1e9,
  });
  if (run.status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${run.stderr}`);
  return run.output[3] ?? undefined;
}

/** A whole command, from starting Node to its exit. With `out`, it writes into that folder, which is emptied first. */
async function command(args: readonly string[], out?: string): Promise<Pick<Measurement, "seconds" | "megabytes">> {
  let megabytes = 0;
  const preload = new URL("../report-memory.js", import.meta.url).href;
  const seconds = await time(
    () => {
      megabytes = Math.max(
        megabytes,
        Number(node(["--import", preload, CLI, ...args, ...(out ? ["--out", out] : [])])),
      );
    },
    () => out && rmSync(out, { recursive: true, force: true }),
  );
  return { seconds, megabytes };
}

export const commands: Part = async ({ size, scratch }, note) => {
  const [nodes, fitted, out] = [dataFile(scratch, "nodes"), path.join(scratch, "fitted"), path.join(scratch, "out")];
  const reconstruct = [
    "reconstruct",
    "--nodes",
    nodes,
    "--coarse",
    dataFile(scratch, "coarse"),
    "--links",
    String(LINKS_PER_NODE * size),
    "--model",
    "wmsm:calibrate=fine",
  ];
  note("reconstruct --top 0", await command([...reconstruct, "--top", "0"], fitted));
  note("sample --samples 1", await command(["sample", path.join(fitted, "model.json"), "--samples", "1"], out));
  if (size > LARGEST_EDGE_FILE) return;
  note("reconstruct", await command(reconstruct, out));
  note(
    "benchmark --json",
    await command([
      "benchmark",
      "--edges",
      dataFile(scratch, "edges"),
      "--nodes",
      nodes,
      "--aggregate",
      "column:group",
      "--model",
      "wmsm:calibrate=fine",
      "--json",
    ]),
  );
};

export const startUp: Part = async (_job, note) => {
  note("--help", { seconds: await time(() => node([CLI, "--help"])) });
  note("--help", { tool: "node -e 0", seconds: await time(() => node(["-e", "0"])) });
};

const MANY_SAMPLES = 24;

export const manySamples: Part = async ({ scratch }, note) => {
  const args = ["sample", path.join(scratch, "fitted", "model.json"), "--samples", String(MANY_SAMPLES)];
  for (const workers of ["1", "2"]) {
    note("many samples", {
      tool: `--workers ${workers}`,
      ...(await command([...args, "--workers", workers], path.join(scratch, "out"))),
    });
  }
};

/** Ten years of trade at five cuts, with 300-sample profiles in every cell. */
export const sweep: Part = async (_job, note) => {
  const data = [
    "--edges",
    sharedFile("trade/oec_1991_2000.csv"),
    "--split",
    "year",
    "--distances",
    sharedFile("trade/distances.csv"),
  ];
  const cuts = [200, 400, 600, 800, 1000].map((km) => `ultrametric:${km}`);
  for (const workers of ["1", "2"]) {
    const args = [
      "benchmark",
      ...data,
      "--aggregate",
      ...cuts,
      "--metric",
      "local-profiles",
      "--json",
      "--workers",
      workers,
    ];
    note("sweep", { tool: `--workers ${workers}`, ...(await command(args)) });
  }
};

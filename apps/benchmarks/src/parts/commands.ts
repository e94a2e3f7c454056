import path from "node:path";
import { CLI, command, node } from "../command.js";
import { LINKS_PER_NODE, sharedFile } from "../inputs.js";
import { type Part, time } from "../measurement.js";
import { LARGEST_EDGE_FILE } from "../schedule.js";
import { dataFile } from "./files.js";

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

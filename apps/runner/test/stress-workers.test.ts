import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { hasRedis, launch, startRedis } from "../../../packages/queue/test/fixtures/processes.mjs";
import { BIN, createProject, ENV, outcomeOf, PLUGIN } from "./fixtures/same-bytes.mjs";

const cwd = await createProject();
afterAll(() => rmSync(cwd, { recursive: true }));

const ids = readFileSync(join(cwd, "nodes.csv"), "utf8")
  .split("\n")
  .slice(1)
  .map((line) => line.split(",")[0]);
writeFileSync(
  join(cwd, "banks.csv"),
  ["id,equity,size,group,costs,revenue", ...ids.map((id) => `${id},40,1,${id[0]},400,400`)].join("\n"),
);
writeFileSync(join(cwd, "kinds.csv"), "source,target,value\n1,2,2\n");
writeFileSync(join(cwd, "shock.csv"), `id,shock\n${ids[0]},0.5\n`);

const common = ["saved/model.json", "--plugin", PLUGIN, "--nodes", "banks.csv"];
const COMMANDS = [
  ["stress", ...common, "--analysis", "debtrank", "--samples", "4"],
  ["stress", ...common, "--analysis", "esri:irrelevant,table=kinds.csv", "--shock", "shock.csv", "--samples", "6"],
  ["query", ...common, "--node", ids[0], "--samples", "20"],
];
const alone = [];
for (const args of COMMANDS) alone.push((await outcomeOf(cwd, [...args, "--workers", "1"])).bytes);

test("stress gives the same bytes when a thread takes part", async () => {
  const TRACE = join(cwd, "threads.trace");
  const { bytes } = await outcomeOf(cwd, [...COMMANDS[0], "--workers", "2"], { TRACE, AWAIT_THREAD: "yes" });
  expect(readFileSync(TRACE, "utf8")).toContain("thread");
  expect(bytes).toHaveProperty(["impact.csv"]);
  expect(bytes).toEqual(alone[0]);
});

test.skipIf(!hasRedis)("failures, shocks and queries give the same bytes through a queue", async () => {
  const server = await startRedis({});
  onTestFinished(() => server.stop());
  const worker = launch(
    process.execPath,
    [BIN, "worker", "--workers", "1", "--queue", server.url, "--plugin", PLUGIN],
    { cwd, env: ENV },
  );
  onTestFinished(() => worker.stop());
  await worker.prints(/Waiting for jobs/);
  for (const [at, args] of COMMANDS.entries()) {
    expect((await outcomeOf(cwd, [...args, "--queue", server.url])).bytes).toEqual(alone[at]);
  }
  expect(worker.text).toContain("query, 20 jobs");
});

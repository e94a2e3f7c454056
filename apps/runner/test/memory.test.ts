import { expect, test } from "vitest";
import { RING, sandbox } from "./sandbox.js";

const nodes = Array.from({ length: 2000 }, (_, at) => `n${at},${1 + (at % 7)}`);
const IDS = ["a1", "a2", "b1", "b2", "c1", "c2"];
// 100 nodes on a ring, each linked to the next 40.
const lattice = Array.from({ length: 4000 }, (_, at) => `n${at % 100},n${(at + 1 + Math.floor(at / 100)) % 100},1`);
const box = sandbox({
  ...RING,
  "many.csv": `id,strength\n${nodes.join("\n")}\n`,
  "chain.csv": `source,target,value\n${nodes.map((_, at) => `n${at},n${at + 1},${1 + (at % 7)}`).join("\n")}\n`,
  "accounts.csv": `id,equity,size\n${IDS.map((id) => `${id},5,9`).join("\n")}\n`,
  "dense.csv": `source,target,value\n${IDS.flatMap((a) => IDS.filter((b) => b !== a).map((b) => `${a},${b},1`)).join("\n")}\n`,
  "lattice.csv": `source,target,value\n${lattice.join("\n")}\n`,
  // A plugin loads on the command's thread, where it can stand in for a small container.
  "small.mjs": `process.memoryUsage.rss = () => 0;
    process.constrainedMemory = () => Number(process.env.ROOM);
    export default (await import("@regrain/core")).definePlugin({ name: "small", version: "1.0.0", coreApi: 1, description: "" });`,
});

async function expectRefusal(call, ROOM, text) {
  const before = box.list();
  const run = await box.run(`${call} --plugin small.mjs --out refused`, { ROOM });
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(text) });
  expect(box.list()).toEqual(before);
}

test("a link table is refused if its 24 bytes a link do not fit", async () => {
  await expectRefusal(
    "reconstruct --nodes many.csv --links 10000 --top 1000000",
    12e6,
    "Ask for fewer than 500,000 with --top",
  );
});

test("work on samples is refused if not even one fits, and runs if one does", async () => {
  const { results } = await box.json(
    "reconstruct --nodes nodes.csv --coarse coarse.csv --model balanced --top 0 --out saved",
  );
  const links = Math.ceil(results[0].linkRange[1]);
  const refusal = `A sample of up to ${links} links needs`;
  await expectRefusal("sample saved/model.json", 59 * links, refusal);
  await expectRefusal("query saved/model.json --node a1", 59 * links, refusal);
  await expectRefusal("stress saved/model.json --nodes accounts.csv --analysis debtrank", 107 * links, refusal);
  const inTurn = await box.run("sample saved/model.json --samples 9 --workers 3 --plugin small.mjs", {
    ROOM: 60 * links,
  });
  expect(inTurn.status).toBe(0);
});

test.each([
  ["a node table", "reconstruct --nodes many.csv --links 10000", 1000 * 100, "many.csv, line 1002: the table fills"],
  ["an edge list", "benchmark --edges chain.csv", 1000 * 32, "chain.csv, line 1002: the table fills"],
  [
    "a fit",
    "reconstruct --nodes many.csv --links 10000 --model wmsm cremb",
    2000 * 150,
    "Reconstructing 2,000 nodes needs",
  ],
  ["a benchmark", "benchmark --edges chain.csv --aggregate prefix:2", 2000 * 100, "Scoring the largest network needs"],
  [
    "a Monte Carlo profile",
    "benchmark --edges lattice.csv --aggregate prefix:2 --model balanced:calibrate=fine --metric local-profiles",
    4000 * 91,
    "A sample of 4,000 links needs",
  ],
  [
    "a stress test",
    "stress --edges dense.csv --nodes accounts.csv --analysis debtrank",
    30 * 40,
    "A stress test of 30 links needs",
  ],
])("%s that does not fit is refused", (_, call, room, text) => expectRefusal(call, room, text));

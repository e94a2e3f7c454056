import { expect, test } from "vitest";
import { RING, sandbox } from "./sandbox.js";

const nodes = Array.from({ length: 2000 }, (_, at) => `n${at},${1 + (at % 7)}`);
const box = sandbox({
  ...RING,
  "many.csv": `id,strength\n${nodes.join("\n")}\n`,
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

test("balanced samples are refused if their 60 bytes a link and thread do not fit", async () => {
  const { results } = await box.json(
    "reconstruct --nodes nodes.csv --coarse coarse.csv --model balanced --top 0 --out saved",
  );
  const each = 60 * Math.ceil(results[0].linkRange[1]);
  await expectRefusal("sample saved/model.json --samples 9 --workers 3", 2.5 * each, "with --workers 2");
  await expectRefusal("query saved/model.json --node n1", 0.9 * each, "A sample of up to");
  await expectRefusal("stress saved/model.json --analysis debtrank", 0.9 * each, "A sample of up to");
  const one = await box.run("sample saved/model.json --workers 3 --plugin small.mjs", { ROOM: each });
  expect(one.status).toBe(0);
});

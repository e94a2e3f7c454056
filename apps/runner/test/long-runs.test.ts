import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { hasRedis, launch, startRedis } from "../../../packages/queue/test/fixtures/processes.mjs";
import { formatClock } from "../src/print/screen.js";
import { BIN } from "./fixtures/same-bytes.mjs";
import { RING, sandbox } from "./sandbox.js";

const box = sandbox(RING, { fresh: true });
const PLUGIN = fileURLToPath(new URL("fixtures/stuck-plugin.mjs", import.meta.url));
const FIT = "reconstruct --nodes nodes.csv --coarse coarse.csv";
const call = (text) => [...text.split(" "), "--plugin", PLUGIN];

const everything = () =>
  readdirSync(box.folder, { recursive: true, encoding: "utf8" })
    .sort()
    .map((name) => [name, statSync(join(box.folder, name)).isFile() && box.read(name)]);

function stuck(text) {
  const child = launch(process.execPath, [BIN, ...call(text)], { cwd: box.folder });
  onTestFinished(() => child.stop());
  return child.prints(/^stuck/m);
}

async function expectStop(text, signal, ending, ready = /^stuck/m) {
  const before = everything();
  const child = await stuck(text);
  await child.prints(ready);
  child.signal(signal);
  expect(await child.closed).toEqual(ending);
  expect(everything()).toEqual(before);
}

beforeAll(() => box.json(`${FIT} --out earlier`));

describe.skipIf(process.platform === "win32")(
  "a signal ends a fit that never would, and leaves the folder as it was",
  () => {
    test.each([
      [`${FIT} --model spin --out earlier`, "SIGINT", [130, null]],
      [`${FIT} --model spin --out new/deep`, "SIGTERM", [143, null]],
      ["benchmark --edges edges.csv --aggregate prefix:1 --model spin --out earlier", "SIGHUP", [129, null]],
    ])("%s, on %s", (text, signal, ending) => expectStop(text, signal, ending));

    // "stuck" is printed just before the native call, so wait until the step's clock runs too.
    test("inside a call that Node cannot interrupt", () =>
      expectStop(`${FIT} --model native --out earlier`, "SIGTERM", [null, "SIGTERM"], /stuck\n.*Fitting… \(/s));

    test.skipIf(!hasRedis)("with a queue", async () => {
      const server = await startRedis();
      onTestFinished(() => server.stop());
      await expectStop(`${FIT} --model spin --out earlier --queue ${server.url}`, "SIGINT", [130, null]);
    });
  },
);

test("a step that blocks is named, with a clock that runs", async () => {
  const child = await stuck(`${FIT} --model spin`);
  await child.prints(/(Fitting… \(\d+:\d\d\)\n){2}/);
  const [first, second] = child.text.match(/(?<=Fitting… ).*/g);
  expect(second).not.toBe(first);
});

test("the clock shows minutes and seconds, and hours when there are any", () => {
  expect([2.9, 754, 3600, 36_061].map(formatClock)).toEqual(["0:02", "12:34", "1:00:00", "10:01:01"]);
});

test("a full heap gets a message, and leaves the folder as it was", async () => {
  const before = everything();
  const run = await box.run(call(`${FIT} --model hoard --out earlier`), { NODE_OPTIONS: "--max-old-space-size=100" });
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining("error: Regrain ran out of memory") });
  expect(everything()).toEqual(before);
});

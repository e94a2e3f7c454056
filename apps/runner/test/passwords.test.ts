import { expect, test } from "vitest";
import { hideQueuePasswords } from "../src/passwords.js";
import { RING, sandbox } from "./sandbox.js";

// It has no port, so it could not be connected to.
const URL = "redis://:s3cret@queue.invalid";
const box = sandbox(
  { ...RING, "study.yaml": `version: 1\nedges: "${URL}"\naggregations: ["prefix:1"]\n` },
  { fresh: true },
);

test.each([
  [`reconstruct --nodes ${URL} --links 2`, "given to --nodes"],
  [`reconstruct --nodes nodes.csv --links 2 --out=${URL}`, "given to --out"],
  [`reconstruct --nodes nodes.csv --links 2 --model ${URL}`, "given to --model"],
  [`worker --queue-ca ${URL}`, "given to --queue-ca"],
  [`worker --queue-wait ${URL}`, "unknown option"],
  [`sample ${URL}`, "given without its flag"],
  ["run study.yaml", "***@queue.invalid"],
])("%s is refused without showing the password", async (call, text) => {
  const before = box.list();
  const { status, stdout, stderr } = await box.run(call);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(text) });
  expect(stdout + stderr).not.toContain("s3cret");
  expect(box.list()).toEqual(before);
});

test.each([
  ["Cannot read /data/redis:/ann:p@ss@host:1.", "Cannot read /data/redis:/***@host:1."],
  ['"rediss://host:1?password=abc"', '"rediss://host:1?password=***"'],
  ["Write it as redis://[USER]:PASSWORD@host:1.", "Write it as redis://[USER]:PASSWORD@host:1."],
  ["redis://host:1 needs @regrain/queue", "redis://host:1 needs @regrain/queue"],
])("%s is shown as %s", (text, shown) => {
  expect(hideQueuePasswords(text)).toBe(shown);
});

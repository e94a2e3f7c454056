import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { COMMANDS, createProject, outcomeOf, regrain } from "./fixtures/same-bytes.mjs";

const cwd = await createProject();
afterAll(() => rmSync(cwd, { recursive: true }));

test.each(["reconstruct", "benchmark"])("%s gives the same bytes on 1 and 3 workers", async (name) => {
  const alone = await outcomeOf(cwd, [...COMMANDS[name], "--workers", "1"]);
  expect(alone.bytes).toHaveProperty([name === "benchmark" ? "profiles.csv" : join("samples", "0050.csv")]);
  expect((await outcomeOf(cwd, [...COMMANDS[name], "--workers", "3"])).bytes).toEqual(alone.bytes);
});

test.each(["sample", "run"])("%s gives the same bytes when a third-party model runs on a thread", async (name) => {
  const [one, two] = [join(cwd, `${name}-1.trace`), join(cwd, `${name}-2.trace`)];
  const alone = await outcomeOf(cwd, [...COMMANDS[name], "--workers", "1"], { TRACE: one });
  const shared = await outcomeOf(cwd, [...COMMANDS[name], "--workers", "2"], { TRACE: two, AWAIT_THREAD: "yes" });
  expect(readFileSync(one, "utf8")).not.toContain("thread");
  expect(readFileSync(two, "utf8")).toContain("thread");
  expect(shared.bytes).toEqual(alone.bytes);
});

test("a Parquet data set has the same bytes when a thread draws part of it", async () => {
  const call = [...COMMANDS.sample, "--format", "parquet-dataset", "--workers"];
  const alone = await outcomeOf(cwd, [...call, "1"], { TRACE: join(cwd, "set-1.trace") }, "set");
  const shared = await outcomeOf(cwd, [...call, "2"], { TRACE: join(cwd, "set-2.trace"), AWAIT_THREAD: "yes" });
  expect(shared.bytes).toEqual(alone.bytes);
  const { stdout } = await regrain(cwd, "inspect set/samples --split sample --json".split(" "));
  const drawn = JSON.parse(alone.bytes.stdout).results[0].samples;
  expect(JSON.parse(stdout).tables).toMatchObject(drawn.map(({ links }, at) => ({ split: String(at + 1), links })));
});

import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import { isRegrainError } from "@regrain/core";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { threadExecutor, threadPool } from "../src/index.js";
import { createHost, probe } from "./fixtures/host.mjs";

const module = new URL("./fixtures/host.mjs", import.meta.url);
const host = { module, args: { plugin: "third-party" } };
const { registry } = await createHost(host.args);
const onThreads = threadExecutor({ workers: 2, registry, host, alwaysThreads: true });
const onMain = threadExecutor({ workers: 1, registry, host });
const mixed = threadExecutor({ workers: 2, registry, host });
afterAll(() => Promise.all([onThreads.close(), onMain.close(), mixed.close()]));

const range = (length) => Array.from({ length }, (_, id) => id);
const start = (executor, jobs, rest = {}) => executor.run({ task: probe, input: {}, jobs, seconds: 0.9, ...rest });
const patiently = (check) => vi.waitFor(check, { timeout: 60_000 });

async function run(executor, jobs, rest) {
  const outputs = [];
  for await (const output of start(executor, jobs, rest)) outputs.push(output);
  return outputs;
}

function folder() {
  const path = mkdtempSync(join(tmpdir(), "regrain-threads-"));
  onTestFinished(() => rmSync(path, { recursive: true }));
  return path;
}

describe.each([
  ["the main thread", onMain],
  ["worker threads", onThreads],
  ["both", mixed],
])("on %s", (_, executor) => {
  test("outputs come in the order of the jobs", async () => {
    const jobs = range(60).map((id) => ({ id, sleep: id % 7 === 0 ? 15 : 0 }));
    expect((await run(executor, jobs)).map(({ id }) => id)).toEqual(range(60));
    expect(await run(executor, [])).toEqual([]);
  });

  test("a job's file is whole when its output comes", async () => {
    const out = join(folder(), "samples");
    const jobs = range(9).map((id) => ({ id, write: Array(id).fill(`${id}\n`) }));
    const files = jobs.map(({ id }) => join(out, `${id}.csv`));
    for await (const { id } of start(executor, jobs, { files })) {
      expect(readFileSync(files[id], "utf8")).toBe(`${id}\n`.repeat(id));
    }
    expect(readdirSync(out)).toHaveLength(9);
  });

  test("the first failing job gives the error, and only the files before it stay", async () => {
    const out = folder();
    const jobs = [{}, { write: ["half"], sleep: 50, fail: "first" }, { fail: "second" }, {}];
    const error = await run(executor, jobs, { files: range(4).map((id) => join(out, `${id}`)) }).catch((e) => e);
    expect(isRegrainError(error)).toBe(true);
    expect(error).toMatchObject({ code: "no-root", message: "first", cause: { name: "TypeError", message: "inner" } });
    expect(readdirSync(out)).toEqual(["0"]);
  });

  test("a failure in prepare keeps its code, and a bug its name and stack", async () => {
    await expect(run(executor, [{}], { input: { refuse: true } })).rejects.toMatchObject({ code: "bad-input" });
    const bug = await run(executor, [{ crash: "oops" }]).catch((error) => error);
    expect(isRegrainError(bug)).toBe(false);
    expect(bug).toMatchObject({ name: "RangeError", message: "oops", stack: expect.stringContaining("host.mjs") });
  });

  test.skipIf(!existsSync("/dev/full"))("a full disk stays ENOSPC", async () => {
    await expect(run(executor, [{ fillDisk: true }])).rejects.toMatchObject({ code: "ENOSPC", syscall: "write" });
  });

  test("a batch may run while another waits for its reader", async () => {
    const jobs = range(30).map((id) => ({ id }));
    const seen = [];
    for await (const { id } of start(executor, jobs)) seen.push((await run(executor, [{ id }, {}]))[0].id);
    expect(seen).toEqual(range(30));
  });
});

test("small batches and one worker stay on the main thread, and a long job leaves it", async () => {
  const here = async (...args) => (await run(...args)).map((output) => output.threadId === threadId);
  expect(await here(mixed, [{}, {}, {}], { seconds: 0.01 })).toEqual([true, true, true]);
  expect(await here(onMain, [{}, {}], { seconds: 100 })).toEqual([true, true]);
  expect(await here(mixed, [{}], { seconds: 0.5 })).toEqual([true]);
  expect(await here(mixed, [{}], { seconds: 100 })).toEqual([false]);
});

test.each([50, 0])(
  "the main thread and a worker thread share 50 s of short jobs, estimated at %d s",
  async (seconds) => {
    const threads = new Set();
    for await (const output of start(mixed, Array(5000).fill({ sleep: 10 }), { seconds })) {
      if (threads.add(output.threadId).size === 2) break;
    }
    expect(threads.size).toBe(2);
    expect(threads).toContain(threadId);
  },
);

test("the event loop has a turn between jobs on the main thread", async () => {
  let turned = true;
  for await (const _ of start(onMain, [{}, {}, {}])) {
    expect(turned).toBe(true);
    turned = false;
    setImmediate(() => {
      turned = true;
    });
  }
});

test("a thread prepares once per batch, with the host's plugins", async () => {
  const outputs = await run(onThreads, Array(100).fill({ sleep: 1 }), { seconds: 100 });
  const distinct = (key) => new Set(outputs.map(key)).size;
  expect(distinct((output) => `${output.threadId} ${output.preparations}`)).toBe(distinct((output) => output.threadId));
  expect(outputs[0].plugins).toContain("third-party");
});

test("large arrays are shared, and aliases and every double survive", async () => {
  const large = Float64Array.from(range(10_001)).subarray(1);
  const small = Int32Array.of(1, -2, 3).subarray(1);
  const input = { out: large, in: large, small, again: small, doubles: [-0, Number.NaN, -1 / 0, 5e-324], ids: ["é"] };
  const [{ input: seen }] = await run(onThreads, [{ echo: true }], { input });
  expect(seen).toEqual(input);
  expect(seen.out.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(seen.out).toBe(seen.in);
  expect(seen.small).toBe(seen.again);
});

test("threads run no more than a window ahead of the reader", async () => {
  const out = folder();
  const jobs = range(100).map((id) => ({ touch: join(out, `${id}`) }));
  for await (const _ of start(onThreads, jobs, { seconds: 100 })) {
    await patiently(() => expect(readdirSync(out).length).toBeGreaterThanOrEqual(8));
    await run(onThreads, [{ sleep: 100 }, { sleep: 100 }]);
    expect(readdirSync(out)).toHaveLength(8);
    break;
  }
});

test("a thread that dies fails its batch and no later one", async () => {
  await expect(run(onThreads, [{ exit: true }])).rejects.toMatchObject({ code: "thread-died" });
  expect(await run(onThreads, [{ id: 1 }])).toMatchObject([{ id: 1 }]);
});

test("a batch that waits for threads gets new ones when they all die", async () => {
  const doomed = run(onThreads, [{ exit: true }, { exit: true }]).catch((error) => error);
  expect(await run(onThreads, [{ id: 1 }])).toMatchObject([{ id: 1 }]);
  expect(await doomed).toMatchObject({ code: "thread-died" });
});

test("closing stops an endless job and removes its draft", async () => {
  const out = folder();
  const executor = threadExecutor({ workers: 2, registry, host, alwaysThreads: true });
  const ended = run(executor, [{ sleep: 1e9 }], { files: [join(out, "a")] }).catch((error) => error);
  await patiently(() => expect(readdirSync(out)).toHaveLength(1));
  await executor.close();
  expect(readdirSync(out)).toEqual([]);
  expect(await ended).toMatchObject({ code: "cancelled" });
});

test("a host that cannot load, an unknown task and a bad worker count each say so", async () => {
  const broken = threadExecutor({
    workers: 1,
    registry,
    host: { module, args: { plugin: "missing" } },
    alwaysThreads: true,
  });
  await expect(run(broken, [{}])).rejects.toMatchObject({ code: "plugin-not-found" });
  await broken.close();
  await expect(run(onThreads, [{}], { task: { ...probe, name: "x" } })).rejects.toMatchObject({ code: "unknown-task" });
  expect(() => threadExecutor({ workers: 0, registry, host })).toThrow(/whole number/);
});

test("a pool prepares once for jobs that come one by one, and outlives an aborted job", async () => {
  const pool = threadPool({ workers: 1, host });
  onTestFinished(() => pool.close());
  const task = pool.load("probe", {});
  for (const id of range(3)) expect(await task.run({ id })).toMatchObject({ id, preparations: 1 });
  const endless = task.run({ sleep: 1e9 }, { signal: AbortSignal.timeout(50) });
  await expect(endless).rejects.toMatchObject({ code: "cancelled" });
  expect(await task.run({ id: 7 })).toMatchObject({ id: 7 });
});

test("a thread can be ended at any moment of its start", async () => {
  for (let wait = 30; wait < 300; wait += 6) {
    const pool = threadPool({ workers: 1, host });
    const ended = pool
      .load("probe", {})
      .run({ sleep: 1e9 })
      .catch((error) => error);
    await new Promise((resolve) => setTimeout(resolve, wait));
    await pool.close();
    expect(await ended).toMatchObject({ code: "cancelled" });
  }
});

test("no more jobs run at once than fit in memory, and none if one does not", async () => {
  const spies = [
    vi.spyOn(process, "constrainedMemory").mockReturnValue(5e9),
    vi.spyOn(process.memoryUsage, "rss").mockReturnValue(0),
  ];
  const executor = threadExecutor({ workers: 4, registry, host, alwaysThreads: true });
  onTestFinished(() => Promise.all([executor.close(), ...spies.map((spy) => spy.mockRestore())]));
  const jobs = range(12).map((id) => ({ id, sleep: 150 }));
  const needing = (bytes) => run(executor, jobs, { memory: { bytes, subject: "A job", cure: "Ask for less." } });
  expect(new Set((await needing(3e9)).map((output) => output.threadId)).size).toBe(1);
  expect(new Set((await needing(2e9)).map((output) => output.threadId)).size).toBeLessThanOrEqual(2);
  const message = "A job needs about 6 GB of memory, and this machine has 5 GB left. Ask for less.";
  await expect(needing(6e9)).rejects.toMatchObject({ code: "too-large", message });
});

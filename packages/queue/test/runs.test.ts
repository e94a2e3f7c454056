import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isRegrainError } from "@regrain/core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { createHost, probe } from "./fixtures/host.mjs";
import { hasRedis, startCoordinatorProcess, startRedis, startWorkerProcess } from "./fixtures/processes.mjs";
import {
  batchOf,
  collect,
  coordinator,
  expectSameAsLocal,
  filesIn,
  folder,
  jobsOf,
  keysOf,
  ownWorker,
  patiently,
  statistic,
  tracer,
} from "./support.js";

const MIB = 2 ** 20;

describe.skipIf(!hasRedis)("with two worker processes", () => {
  let server: Awaited<ReturnType<typeof startRedis>>;
  let client: ReturnType<typeof server.client>;
  let workers: Awaited<ReturnType<typeof startWorkerProcess>>[];
  let url: string;
  beforeAll(async () => {
    server = await startRedis();
    ({ url } = server);
    client = server.client();
    workers = await Promise.all([startWorkerProcess({ url }), startWorkerProcess({ url })]);
  });
  afterAll(() => Promise.all([...workers.map((worker) => worker.stop()), server.stop()]));
  // However a run ends, it leaves nothing in Redis.
  afterEach(() => patiently(async () => expect(await keysOf(client)).toEqual([])));

  test("outputs and files are those of a local run, and nothing stays behind", async () => {
    const [out, stateDirectory] = [folder(), folder()];
    const { trace, starts } = tracer();
    const sizes = [0, 1, MIB / 4, MIB / 4 + 1, 3 * MIB];
    const jobs = jobsOf(30).map(({ id }) => ({ id, bytes: sizes[id % 5], doubles: id === 7 ? 300_000 : id }));
    const batch = batchOf(jobs, { input: { salt: "é", trace }, files: filesIn(out, jobs) });
    const executor = await coordinator({ url, stateDirectory });
    await expectSameAsLocal(batch, await collect(executor, batch), out);
    await executor.close();
    expect(starts()).toHaveLength(30);
    expect(new Set(starts().map(([, pid]) => pid)).size).toBe(2);
    expect(await client.keys("regrain:run:*")).toEqual([]);
    expect(existsSync(stateDirectory)).toBe(false);
    expect(executor.notices).toEqual([]);
  });

  test("an input above Redis's size limit goes in once, and out once per worker", async () => {
    const traffic = () => Promise.all(["input", "output"].map((way) => statistic(client, `total_net_${way}_bytes`)));
    const batch = batchOf(jobsOf(20), { input: { values: Float64Array.from({ length: MIB }, (_, at) => at) } });
    const before = await traffic();
    await expectSameAsLocal(batch, await collect(await coordinator({ url }), batch));
    const [sent, fetched] = (await traffic()).map((bytes, way) => Math.round((bytes - before[way]) / (8 * MIB)));
    expect(sent).toBe(1);
    expect(fetched).toBeLessThanOrEqual(2);
  });

  test("Redis's memory stays bounded while the reader rests", async () => {
    const out = folder();
    const jobs = [{ id: 0 }, { id: 1, bytes: 80 * MIB }, { id: 2, bytes: 80 * MIB }];
    const batch = batchOf(jobs, { files: filesIn(out, jobs) });
    const outputs = [];
    for await (const output of (await coordinator({ url })).run(batch)) {
      if (outputs.push(output) > 1) continue;
      const [results] = await client.keys("*:results");
      await patiently(async () => expect(await client.xlen(results)).toBeGreaterThanOrEqual(128));
      await new Promise((resolve) => setTimeout(resolve, 500));
      expect(await client.xlen(results)).toBeLessThanOrEqual(134);
    }
    expect(await statistic(client, "used_memory_peak")).toBeLessThan(60 * MIB);
    await expectSameAsLocal(batch, outputs, out);
  });

  test("runs on one Redis do not mix, even identical ones with one state directory", async () => {
    const stateDirectory = folder();
    const batches = ["a", "a", "b"].map((salt) => batchOf(jobsOf(25, { sleepMs: 3 }), { input: { salt } }));
    const first = await coordinator({ url, stateDirectory });
    const running = first.run(batches[0])[Symbol.asyncIterator]();
    await running.next();
    const others = await Promise.all([1, 2].map(() => coordinator({ url, stateDirectory })));
    const outputs = await Promise.all(others.map((executor, at) => collect(executor, batches[at + 1])));
    await Promise.all(others.map((executor) => executor.close()));
    for (const at of [0, 1]) await expectSameAsLocal(batches[at + 1], outputs[at]);
    expect(others.flatMap(({ notices }) => notices)).toEqual([]);
    expect(await collect({ run: () => running }, undefined)).toEqual(outputs[0].slice(1));
  });

  test("a killed coordinator's rerun computes no job again", async () => {
    const [out, stateDirectory] = [folder(), folder()];
    const { trace, starts, pidsOf } = tracer();
    const gate = join(folder(), "gate");
    const jobs = jobsOf(12, { bytes: 1000 }).map((job) => (job.id < 5 ? job : { ...job, gate }));
    const rest = { input: { trace }, jobs, files: filesIn(out, jobs) };
    const killed = await startCoordinatorProcess({ url, stateDirectory }, rest).prints(/output 4/);
    await patiently(() => expect(starts()).toHaveLength(7));
    await killed.stop();
    // Two more jobs finish with no coordinator, and wait in Redis under keys that expire.
    writeFileSync(gate, "");
    await patiently(async () => expect(await client.exists("regrain:jobs:wait", "regrain:jobs:active")).toBe(0));
    const left = await client.keys("regrain:run:*");
    expect(left).toHaveLength(3);
    for (const key of left) expect(await client.ttl(key)).toBeGreaterThan(0);

    const executor = await coordinator({ url, stateDirectory });
    await expectSameAsLocal(rest, await collect(executor, batchOf(jobs, rest)), out);
    expect(executor.notices).toMatchObject([{ code: "resumed", message: expect.stringContaining("7 of 12") }]);
    expect(jobs.map(({ id }) => pidsOf(id).length)).toEqual(Array(12).fill(1));
  });

  test("a coordinator killed in the middle of a file gets it whole on its rerun", async () => {
    const [out, stateDirectory] = [folder(), folder()];
    const jobs = jobsOf(1, { bytes: 100 * MIB });
    const rest = { input: {}, jobs, files: filesIn(out, jobs) };
    const killed = startCoordinatorProcess({ url, stateDirectory }, rest);
    await patiently(() => expect(readdirSync(stateDirectory, { recursive: true }).join()).toContain(".part"));
    await killed.stop();
    await expectSameAsLocal(rest, await collect(await coordinator({ url, stateDirectory }), batchOf(jobs, rest)), out);
  });

  test("a rerun keeps finished batches, even if their files are gone, but no changed file and no other input's results", async () => {
    const [out, stateDirectory] = [folder(), folder()];
    const { trace, starts, pidsOf } = tracer();
    const jobs = jobsOf(4, { bytes: 10 });
    const batch = batchOf(jobs, { input: { trace }, files: filesIn(out, jobs) });
    const first = await coordinator({ url, stateDirectory });
    await collect(first, batch);
    await first.close({ resumable: true });
    expect(first.notices).toMatchObject([{ code: "kept", message: expect.stringContaining(stateDirectory) }]);
    writeFileSync(batch.files[1], "edited");
    rmSync(batch.files[2]);
    const second = await coordinator({ url, stateDirectory });
    await expectSameAsLocal(batch, await collect(second, batch), out);
    expect(jobs.map(({ id }) => pidsOf(id).length)).toEqual([1, 2, 1, 1]);
    await collect(second, { ...batch, input: { trace, salt: "other" } });
    expect(starts()).toHaveLength(9);
  });

  test("closing stops the jobs under way, and frees the workers", async () => {
    const { trace, starts } = tracer();
    const executor = await coordinator({ url });
    const ended = collect(executor, batchOf(jobsOf(9, { sleepMs: 1e9 }), { input: { trace } })).catch((error) => error);
    await patiently(() => expect(starts()).toHaveLength(2));
    await executor.close();
    expect(await ended).toMatchObject({ code: "cancelled" });
    expect(await collect(await coordinator({ url }), batchOf(jobsOf(2)))).toHaveLength(2);
  });

  test("a job that crashes twice is tried again, and one that keeps crashing gives the worker's error", async () => {
    const executor = await coordinator({ url });
    expect(
      await collect(executor, batchOf([{ id: 0, crashes: 2 }], { input: { trace: tracer().trace } })),
    ).toHaveLength(1);
    const { trace, pidsOf } = tracer();
    const error = await collect(executor, batchOf([{ id: 0, crashes: 9 }], { input: { trace } })).catch((e) => e);
    expect(error.name).toBe("RangeError");
    expect(error.message).toMatch(/^index out of range \(worker .+:\d+, attempt 3 of 3\)$/);
    expect(error.stack).toContain("host.mjs");
    expect(pidsOf(0)).toHaveLength(3);
  });

  test("an expected failure is not tried again, and the first job's counts, as in a local run", async () => {
    const { trace, pidsOf } = tracer();
    const jobs = [
      { id: 0, sleepMs: 200, fail: "first" },
      { id: 1, fail: "second" },
    ];
    const error = await collect(await coordinator({ url }), batchOf(jobs, { input: { trace } })).catch((e) => e);
    expect(isRegrainError(error)).toBe(true);
    expect(error).toMatchObject({ code: "no-root", message: "first" });
    expect(pidsOf(0)).toHaveLength(1);
  });

  test("a job that ends its thread does not end its worker", async () => {
    const executor = await coordinator({ url });
    await expect(collect(executor, batchOf([{ id: 0, exit: true }]))).rejects.toMatchObject({ code: "thread-died" });
    expect(await collect(executor, batchOf(jobsOf(4)))).toHaveLength(4);
  });

  test.each([
    [{ gravity: "2.0.0" }, "gravity 2.0.0 (the worker has 1.0.0)"],
    [{ "./radiation.mjs": "1.0.0" }, "./radiation.mjs 1.0.0 (the worker has none)"],
  ])("a run with the plugins %j is refused", async (plugins, difference) => {
    const { trace, starts } = tracer();
    const executor = await coordinator({ url, registry: (await createHost({ plugins })).registry });
    await expect(collect(executor, batchOf(jobsOf(3), { input: { trace } }))).rejects.toMatchObject({
      code: "version-mismatch",
      message: expect.stringContaining(difference),
    });
    expect(starts()).toEqual([]);
  });

  test("another version of core is refused, and fewer plugins are not", async () => {
    const { registry } = await createHost({ plugins: {} });
    expect(await collect(await coordinator({ url, registry }), batchOf(jobsOf(1)))).toHaveLength(1);
    const newer = { ...registry, plugins: [{ ...registry.plugins[0], version: "99.0.0" }] };
    await expect(collect(await coordinator({ url, registry: newer }), batchOf(jobsOf(1)))).rejects.toThrow(
      "@regrain/core 99.0.0",
    );
  });

  test.each([
    ["an unknown task", { task: { ...probe, name: "./task.mjs" } }, "unknown-task", "./task.mjs"],
    ["a malformed input", { input: { salt: 1 } }, "bad-message", "salt must be"],
    ["a malformed job", { jobs: [{ id: "x" }] }, "bad-message", "id must be"],
    ["a malformed output", { jobs: [{ id: 0, badOutput: "x" }] }, "bad-message", "A result"],
  ])("%s is refused", async (_, rest, code, text) => {
    const run = collect(await coordinator({ url }), batchOf(jobsOf(1), rest));
    await expect(run).rejects.toMatchObject({ code, message: expect.stringContaining(text) });
  });

  test("a worker drops a queue entry that is no job, and goes on", async () => {
    const { Queue } = await import("bullmq");
    const queue = new Queue("jobs", { connection: client, prefix: "regrain" });
    await queue.add("probe", { run: 7 }, { removeOnFail: true });
    await queue.close();
    await patiently(() => expect(workers.map(({ text }) => text).join()).toMatch(/Dropped a job.*run must be/));
    expect(await collect(await coordinator({ url }), batchOf(jobsOf(4)))).toHaveLength(4);
  });

  test("workers of another database are not this queue's", async () => {
    const executor = await coordinator({ url: `${url}/1`, waitSeconds: 0.2 });
    await expect(collect(executor, batchOf(jobsOf(1)))).rejects.toMatchObject({ code: "no-workers" });
  });

  test("workers without the shared disk send their files through Redis, and the run says so", async () => {
    const out = folder();
    const jobs = jobsOf(3, { bytes: 1000 });
    const batch = batchOf(jobs, { files: filesIn(out, jobs) });
    const executor = await coordinator({ url, sharedDisk: folder() });
    await expectSameAsLocal(batch, await collect(executor, batch), out);
    expect(executor.notices).toMatchObject([{ code: "disk-not-shared" }]);
    const elsewhere = collect(await coordinator({ url, sharedDisk: out, stateDirectory: folder() }), batch);
    await expect(elsewhere).rejects.toMatchObject({ code: "bad-shared-disk" });
  });

  test("on a shared disk, mounted anywhere, no file passes through Redis", async () => {
    const [disk, mount] = [folder(), join(folder(), "mount")];
    symlinkSync(disk, mount);
    const options = { url: `${url}/2`, sharedDisk: mount };
    await Promise.all([ownWorker(options), ownWorker(options)]);
    const out = join(disk, "samples");
    const jobs = jobsOf(6).map(({ id }) => ({ id, bytes: id * MIB }));
    const batch = batchOf(jobs, { files: filesIn(out, jobs) });
    const executor = await coordinator({ ...options, sharedDisk: disk });
    const before = await statistic(client, "total_net_input_bytes");
    await expectSameAsLocal(batch, await collect(executor, batch), out);
    expect((await statistic(client, "total_net_input_bytes")) - before).toBeLessThan(MIB);
    expect(executor.notices).toEqual([]);
  });

  test("a worker writes nowhere outside its own shared disk", async () => {
    const disk = folder();
    const [out, own] = [join(disk, ".regrain-queue"), join(disk, "own")];
    for (const path of [out, own]) mkdirSync(path);
    symlinkSync(out, join(own, ".regrain-queue"));
    await ownWorker({ url: `${url}/3`, sharedDisk: own });
    const executor = await coordinator({ url: `${url}/3`, sharedDisk: disk });
    const jobs = jobsOf(1, { bytes: 10 });
    await collect(executor, batchOf(jobs, { files: filesIn(disk, jobs) }));
    expect(executor.notices).toMatchObject([{ code: "disk-not-shared" }]);
  });
});

import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { hasRedis } from "./fixtures/processes.mjs";
import {
  batchOf,
  collect,
  coordinator,
  expectSameAsLocal,
  filesIn,
  folder,
  jobsOf,
  keysOf,
  ownRedis,
  ownWorker,
  patiently,
  tracer,
} from "./support.js";

/** Two workers, and a batch whose job 1 has written its file and then waits for a gate to open. */
async function midJob(workerOptions, { shared = false, connectSeconds = 30 } = {}) {
  const server = await ownRedis();
  const [out, disk, spool, gate] = [folder(), folder(), folder(), join(folder(), "gate")];
  const options = { url: server.url, sharedDisk: shared ? disk : undefined };
  const workers = await Promise.all([0, 1].map(() => ownWorker({ ...options, ...workerOptions }, { TMPDIR: spool })));
  const { trace, pidsOf } = tracer();
  const jobs = jobsOf(6, { bytes: 600_000 }).map((job) => (job.id === 1 ? { ...job, gate } : job));
  const batch = batchOf(jobs, { input: { trace }, files: filesIn(out, jobs) });
  const executor = await coordinator({ ...options, connectSeconds, stateDirectory: disk });
  const running = collect(executor, batch);
  running.catch(() => {});
  const kept = (ending) => readdirSync(disk, { recursive: true }).filter((name) => name.endsWith(ending));
  await patiently(() => expect(kept(".file")).toHaveLength(5));
  await patiently(() => expect(pidsOf(1)).not.toEqual([]));
  return {
    server,
    workers,
    running,
    holder: workers.find(({ pid }) => pid === pidsOf(1).at(-1)),
    restarted: () => patiently(() => expect(new Set(pidsOf(1)).size).toBe(2)),
    async expectWhole() {
      writeFileSync(gate, "");
      await expectSameAsLocal(batch, await running, out);
      const client = server.client();
      await patiently(async () => expect(await keysOf(client)).toEqual([]));
      await patiently(() => expect([...readdirSync(spool), ...kept(".part")]).toEqual([]));
    },
  };
}

describe.skipIf(!hasRedis)("faults", () => {
  test.each([false, true])(
    "a worker killed in mid-job loses and duplicates nothing (shared disk: %s)",
    async (shared) => {
      const run = await midJob({ lockSeconds: 1 }, { shared });
      await run.holder.stop("SIGKILL");
      await run.restarted();
      await run.expectWhole();
    },
  );

  test("a frozen worker that wakes after its job was given away duplicates nothing", async () => {
    const run = await midJob({ lockSeconds: 1 });
    run.holder.signal("SIGSTOP");
    await run.restarted();
    run.holder.signal("SIGCONT");
    await run.expectWhole();
  });

  test("a worker that is closed hands its job back without waiting for the lock to end", async () => {
    const run = await midJob({ lockSeconds: 3600 });
    expect(await run.holder.stop("SIGTERM")).toBe(0);
    await run.restarted();
    await run.expectWhole();
  });

  test("a run outlives dropped connections, and a restart that empties Redis", async () => {
    const run = await midJob({});
    await run.server.client().client("KILL", "TYPE", "normal");
    await Promise.all(run.workers.map((worker) => worker.prints(/is back/)));
    await run.server.restart();
    await run.expectWhole();
  });

  test.each(["SIGKILL", "SIGSTOP"])(
    "a Redis that gets %s in mid-run ends the run, and workers can still close",
    async (signal) => {
      const run = await midJob({}, { connectSeconds: 1.5 });
      run.server.process.signal(signal);
      await expect(run.running).rejects.toMatchObject({ code: "queue-unreachable" });
      expect(await Promise.all(run.workers.map((worker) => worker.stop("SIGTERM")))).toEqual([0, 0]);
    },
  );

  test("a worker killed in the middle of sending a file leaves no part of it", async () => {
    const server = await ownRedis();
    const workers = await Promise.all([0, 1].map(() => ownWorker({ url: server.url, lockSeconds: 1 })));
    const [out, gate, client] = [folder(), join(folder(), "gate"), server.client()];
    const { trace, pidsOf } = tracer();
    const jobs = [{ id: 0 }, { id: 1, gate, bytes: 40_000_000 }];
    const batch = batchOf(jobs, { input: { trace }, files: filesIn(out, jobs) });
    const outputs = [];
    for await (const output of (await coordinator({ url: server.url })).run(batch)) {
      if (outputs.push(output) > 1) continue;
      writeFileSync(gate, "");
      const [results] = await client.keys("*:results");
      await patiently(async () => expect(await client.xlen(results)).toBeGreaterThanOrEqual(128));
      await workers.find(({ pid }) => pid === pidsOf(1).at(-1)).stop();
    }
    expect(new Set(pidsOf(1)).size).toBe(2);
    await expectSameAsLocal(batch, outputs, out);
  });

  test("a CPU-bound job three times as long as its lock runs once", async () => {
    const { url } = await ownRedis();
    await Promise.all([0, 1].map(() => ownWorker({ url, lockSeconds: 1.5 })));
    const { trace, starts } = tracer();
    await collect(await coordinator({ url }), batchOf([{ id: 0, spinMs: 4500 }], { input: { trace } }));
    expect(starts()).toHaveLength(1);
  });

  test("a job that kills its workers ends the run, not the whole fleet", async () => {
    const { url } = await ownRedis();
    await Promise.all([0, 1].map(() => ownWorker({ url, lockSeconds: 1, attempts: 1 })));
    const executor = await coordinator({ url });
    await expect(collect(executor, batchOf([{ id: 0, kill: true }]))).rejects.toMatchObject({ code: "workers-died" });
    expect(await collect(executor, batchOf(jobsOf(1)))).toHaveLength(1);
  });

  test("a queue with no workers says so, gives up in time, or goes on when one comes", async () => {
    const server = await ownRedis();
    const { url } = server;
    await expect(collect(await coordinator({ url, waitSeconds: 0.2 }), batchOf(jobsOf(9)))).rejects.toMatchObject({
      code: "no-workers",
      message: expect.stringContaining("regrain worker"),
    });
    expect(await server.client().keys("*")).toEqual([]);
    const executor = await coordinator({ url });
    const running = collect(executor, batchOf(jobsOf(9)));
    await patiently(() => expect(executor.notices).toMatchObject([{ code: "no-workers" }]));
    await ownWorker({ url, workers: 2 });
    expect(await running).toHaveLength(9);
  });

  test("a run whose only worker is frozen says so and gives up, and the worker serves again once it wakes", async () => {
    const { url } = await ownRedis();
    const worker = await ownWorker({ url });
    worker.signal("SIGSTOP");
    await expect(collect(await coordinator({ url, waitSeconds: 0.2 }), batchOf(jobsOf(2)))).rejects.toMatchObject({
      code: "no-workers",
      message: expect.stringContaining("1 is connected, but frozen"),
    });
    worker.signal("SIGCONT");
    expect(await collect(await coordinator({ url }), batchOf(jobsOf(2)))).toHaveLength(2);
  });

  test.each([1, 2])("a worker that gets only %i of its connections does not start", async (limit) => {
    const { url } = await ownRedis({ args: ["--maxclients", limit] });
    await expect(ownWorker({ url })).rejects.toThrow(/RegrainError: .*Redis at redis:/);
  });

  test.each([
    ["full", { fileBlocks: 100 }, ".", "has no room in"],
    ["missing", {}, "gone", "cannot write to"],
  ])("a worker whose temporary folder is %s is named, and its jobs go to any other", async (_, limit, name, text) => {
    const { url } = await ownRedis();
    const TMPDIR = join(folder(), name);
    const sick = await ownWorker({ url, attempts: 1, ...limit }, { TMPDIR });
    const message = expect.stringContaining(`:${sick.pid} ${text} its temporary folder ${TMPDIR}`);
    const [out, gate] = [folder(), join(folder(), "gate")];
    const writing = (jobs) => batchOf(jobs, { files: filesIn(out, jobs) });
    const alone = collect(await coordinator({ url }), writing(jobsOf(2, { bytes: 600_000 })));
    await expect(alone).rejects.toMatchObject({ code: "worker-disk", message });

    await ownWorker({ url });
    // The gate holds the sound worker at its first job, so that the other must meet some.
    const batch = writing(jobsOf(4, { bytes: 600_000, gate }));
    const executor = await coordinator({ url });
    const running = collect(executor, batch);
    await patiently(() => expect(executor.notices).toMatchObject([{ code: "worker-disk", message }]));
    writeFileSync(gate, "");
    await expectSameAsLocal(batch, await running, out);
  });

  test("a worker with too little memory is named, and one with room for one job runs one at a time", async () => {
    const { url } = await ownRedis();
    const small = await ownWorker({ url, memory: 1e9 });
    const message = expect.stringContaining(`:${small.pid} has 1 GB of memory left, and a job needs about 2 GB.`);
    const memory = { bytes: 2e9, subject: "A job", cure: "Ask for less." };
    const alone = await collect(await coordinator({ url }), batchOf(jobsOf(2), { memory })).catch((error) => error);
    expect(alone).toMatchObject({ code: "worker-memory", message });
    expect(alone.message).toMatch(/Ask for less\.$/);

    const larger = await ownWorker({ url, memory: 3e9, workers: 3 });
    const [gate, { trace, starts }, executor] = [join(folder(), "gate"), tracer(), await coordinator({ url })];
    const running = collect(executor, batchOf(jobsOf(6, { gate }), { memory, input: { trace } }));
    await patiently(() => expect(executor.notices).toMatchObject([{ code: "worker-memory", message }]));
    await patiently(() => expect(starts()).not.toEqual([]));
    await setTimeout(1000);
    expect(starts().map(([, pid]) => pid)).toEqual([larger.pid]);
    writeFileSync(gate, "");
    expect(await running).toHaveLength(6);
  });

  test("a worker refuses a damaged input, and a protocol that it does not know", async () => {
    const server = await ownRedis();
    const client = server.client();
    const executor = await coordinator({ url: server.url });
    const errors = ["a", "b"].map((salt) => collect(executor, batchOf(jobsOf(1), { input: { salt } })).catch((e) => e));
    await patiently(async () => expect(await client.keys("*:manifest")).toHaveLength(2));
    const [first, second] = await client.keys("*:manifest");
    await client.set(first, '{"protocol":2}');
    await client.hset((await client.keys(second.replace("manifest", "input:*")))[0], 0, "damaged");
    await ownWorker({ url: server.url });
    expect((await Promise.all(errors)).map(({ message }) => message).sort()).toEqual([
      expect.stringContaining("queue protocol 2 (the worker has 1)"),
      expect.stringContaining("does not match its hash"),
    ]);
  });

  test("an idle worker leaves no key", async () => {
    const server = await ownRedis();
    const client = server.client();
    const worker = await ownWorker({ url: server.url, lockSeconds: 0.1 });
    await patiently(async () => expect(await keysOf(client)).toContain("regrain:jobs:meta"));
    await worker.stop("SIGTERM");
    expect(await keysOf(client)).toEqual([]);
  });

  test("an input that Redis has no memory for says so, and is taken back", async () => {
    const server = await ownRedis({ args: ["--maxmemory", "4mb"] });
    const batch = batchOf(jobsOf(1), { input: { values: new Float64Array(1e6) } });
    await expect(collect(await coordinator({ url: server.url }), batch)).rejects.toThrow(/Raise its maxmemory/);
    expect(await server.client().keys("*")).toEqual([]);
  });
});

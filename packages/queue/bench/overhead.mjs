// Measures what the queue adds to a job, against local threads. It starts its own redis-server on loopback.
// After a build: node packages/queue/bench/overhead.mjs
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { unwrap } from "@regrain/core";
import { threadExecutor } from "@regrain/threads";
import { queueExecutor } from "../dist/index.js";
import { createHost, host, probe } from "../test/fixtures/host.mjs";
import { hasRedis, startRedis, startWorkerProcess } from "../test/fixtures/processes.mjs";

const RUNS = 5;
const CASES = [
  { name: "Empty job", count: 2000, job: {} },
  { name: "Job that writes 10 MB", count: 20, job: { bytes: 1e7 } },
  { name: "The same, on a shared disk", count: 20, job: { bytes: 1e7 }, shared: true },
  { name: "Batch of one empty job", count: 1, job: {} },
  { name: "The same, with a 16 MB input", count: 1, job: {}, input: { ballast: new Float64Array(2e6) } },
];

if (!hasRedis) throw new Error("This benchmark needs redis-server on the PATH.");
const folder = mkdtempSync(join(tmpdir(), "regrain-bench-"));
const stateDirectory = join(folder, "state");
const server = await startRedis();
const client = server.client();
const options = { url: server.url, sharedDisk: folder };
const workers = await Promise.all([startWorkerProcess(options), startWorkerProcess(options)]);
const { registry } = await createHost();
const threads = threadExecutor({ workers: 2, registry, host, alwaysThreads: true });

const field = (info, name) => new RegExp(`^${name}:(\\S+)`, "m").exec(info)[1];

/** Milliseconds so far: on the wall, of this process's CPU, and of Redis's. */
async function clocks() {
  const info = await client.info("cpu");
  const { user, system } = process.cpuUsage();
  const redis = Number(field(info, "used_cpu_user")) + Number(field(info, "used_cpu_sys"));
  return [performance.now(), (user + system) / 1000, 1000 * redis];
}

async function once(executor, { count, job, input = {} }) {
  const jobs = Array.from({ length: count }, (_, id) => ({ id, ...job }));
  const out = mkdtempSync(join(folder, "out-"));
  const files = job.bytes && jobs.map(({ id }) => join(out, `${id}.csv`));
  const before = await clocks();
  for await (const _ of executor.run({ task: probe, input, jobs, files, seconds: 0 }));
  const after = await clocks();
  rmSync(out, { recursive: true });
  return after.map((time, clock) => (time - before[clock]) / count);
}

// A new executor each time, as one that has run a batch would answer from its notes.
async function onceQueued(work) {
  const sharedDisk = work.shared ? folder : undefined;
  const executor = unwrap(await queueExecutor({ url: server.url, registry, sharedDisk, stateDirectory }));
  return once(executor, work).finally(() => executor.close());
}

async function best(measure) {
  await measure();
  const runs = [];
  while (runs.length < RUNS) runs.push(await measure());
  return runs.sort(([a], [b]) => a - b)[0];
}

try {
  const redisVersion = field(await client.info("server"), "redis_version");
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}, Redis ${redisVersion}`);
  console.log(`Milliseconds per job, best of ${RUNS} runs after a warm-up\n`);
  console.log("| Work | Threads | Queue | Overhead | Coordinator's CPU | Redis's CPU |\n|---|--:|--:|--:|--:|--:|");
  for (const work of CASES) {
    const [local] = await best(() => once(threads, work));
    const [queued, ...cpu] = await best(() => onceQueued(work));
    const cells = [local, queued, queued - local, ...cpu].map((time) => Number(time.toPrecision(2)));
    console.log(`| ${work.name} | ${cells.join(" | ")} |`);
  }
} finally {
  await Promise.all([threads.close(), ...workers.map((worker) => worker.stop())]);
  await server.stop();
  rmSync(folder, { recursive: true });
}

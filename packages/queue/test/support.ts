import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unwrap } from "@regrain/core";
import { threadExecutor } from "@regrain/threads";
import { expect, onTestFinished, vi } from "vitest";
import { queueExecutor } from "../src/index.js";
import { createHost, host, probe } from "./fixtures/host.mjs";
import { hasRedis, NO_REDIS, startRedis, startWorkerProcess } from "./fixtures/processes.mjs";

if (!hasRedis) process.stderr.write(NO_REDIS);

export const { registry } = await createHost();
export const patiently = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });
export const jobsOf = (length, rest = {}) => Array.from({ length }, (_, id) => ({ id, ...rest }));
export const filesIn = (out, jobs) => jobs.map(({ id }) => join(out, `${id}.csv`));
export const batchOf = (jobs, rest = {}) => ({ task: probe, input: {}, jobs, seconds: 0, ...rest });

export function folder() {
  const path = mkdtempSync(join(tmpdir(), "regrain-queue-"));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

export async function ownRedis(options?) {
  const server = await startRedis(options);
  onTestFinished(() => server.stop());
  return server;
}

export async function ownWorker(options, env?) {
  const worker = await startWorkerProcess(options, env);
  onTestFinished(() => worker.stop());
  return worker;
}

export async function coordinator(options) {
  const notices = [];
  const onNotice = (notice) => notices.push(notice);
  const stateDirectory = options.sharedDisk ? undefined : folder();
  const executor = unwrap(await queueExecutor({ registry, stateDirectory, onNotice, ...options }));
  onTestFinished(() => executor.close());
  return Object.assign(executor, { notices });
}

export async function collect(executor, batch) {
  const outputs = [];
  for await (const output of executor.run(batch)) outputs.push(output);
  return outputs;
}

/** Every file of a folder, drafts included, with its hash. */
export function contentsOf(out) {
  return readdirSync(out).map((name) => [
    name,
    createHash("sha256")
      .update(readFileSync(join(out, name)))
      .digest("hex"),
  ]);
}

/** Checks outputs, and the files in `out`, against the same batch run on this thread. */
export async function expectSameAsLocal(batch, outputs, out?) {
  const localOut = folder();
  const jobs = batch.jobs.map(({ id, bytes, doubles }) => ({ id, bytes, doubles }));
  const local = batchOf(jobs, { input: { ...batch.input, trace: undefined }, files: out && filesIn(localOut, jobs) });
  const expected = await collect(threadExecutor({ workers: 1, registry, host }), local);
  const comparable = ({ doubles, ...rest }) => ({ ...rest, doubles: Buffer.from(doubles.buffer).toString("base64") });
  expect(outputs.map(comparable)).toEqual(expected.map(comparable));
  if (out) expect(contentsOf(out)).toEqual(contentsOf(localOut));
}

/** A file in which workers note each job that they start. */
export function tracer() {
  const trace = join(folder(), "trace");
  const lines = () => (existsSync(trace) ? readFileSync(trace, "utf8").trim().split("\n") : []);
  const starts = () => lines().map((line) => line.split(" ").map(Number));
  return { trace, starts, pidsOf: (id) => starts().flatMap(([job, pid]) => (job === id ? [pid] : [])) };
}

export const keysOf = (client) => client.keys("*");

export async function statistic(client, name) {
  return Number(new RegExp(`^${name}:(\\d+)`, "m").exec(await client.info())[1]);
}

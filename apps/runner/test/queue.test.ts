import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import {
  hasOpenssl,
  hasRedis,
  launch,
  NO_REDIS,
  startRedis,
} from "../../../packages/queue/test/fixtures/processes.mjs";
import { BIN, COMMANDS, createProject, ENV, outcomeOf, PLUGIN, regrain } from "./fixtures/same-bytes.mjs";

if (!hasRedis) process.stderr.write(NO_REDIS);

const password = "s3cret";
const cwd = await createProject();
afterAll(() => rmSync(cwd, { recursive: true }));

const patiently = (check) => vi.waitFor(check, { timeout: 60_000 });
const hidden = (folder = cwd) => readdirSync(folder).filter((name) => name.startsWith(".regrain-"));
const local = new Map();

async function localBytes(name) {
  if (!local.has(name)) local.set(name, (await outcomeOf(cwd, [...COMMANDS[name], "--workers", "1"])).bytes);
  return local.get(name);
}

function start(args, env?) {
  const child = launch(process.execPath, [BIN, ...args], { cwd, env: { ...ENV, ...env } });
  onTestFinished(() => child.stop());
  return child;
}

const worker = (args, env?) => start(["worker", "--workers", "1", ...args], env).prints(/Waiting for jobs/);

async function redis(options?) {
  const server = await startRedis({ password, ...options });
  onTestFinished(() => server.stop());
  return server;
}

describe.skipIf(!hasRedis)("through a queue", () => {
  test("every command gives a local run's bytes, with a third-party model too, and shows no password", async () => {
    const server = await redis();
    const TRACE = join(cwd, "workers.trace");
    const workers = await Promise.all([
      worker(["--queue", server.url, "--plugin", PLUGIN], { TRACE }),
      worker(["--plugin", PLUGIN], { TRACE, REGRAIN_QUEUE: server.url }),
    ]);
    const ways = {
      reconstruct: [["--queue", server.url, "--queue-wait", "99"]],
      sample: [["--queue", server.url]],
      benchmark: [[`--queue=${server.url}`]],
      run: [[], { REGRAIN_QUEUE: server.url }],
    };
    for (const [name, [args, env]] of Object.entries(ways)) {
      const { bytes, stderr } = await outcomeOf(cwd, [...COMMANDS[name], ...args], env);
      expect(bytes).toEqual(await localBytes(name));
      expect(stderr).toContain(`redis://127.0.0.1:${server.port}`);
      expect(stderr).not.toContain(password);
    }
    expect(hidden()).toEqual([]);
    for (const each of workers) {
      expect(await each.stop("SIGTERM")).toBe(0);
      expect(each.text).not.toContain(password);
      expect(readFileSync(TRACE, "utf8")).toContain(`${each.pid} thread`);
    }
    const joined = workers.map(({ text }) => text).join();
    for (const task of ["sample, 50", "sample, 40", "cell, 2", "monte-carlo, 40", "monte-carlo, 12"]) {
      expect(joined).toContain(`${task} jobs`);
    }
    expect(await server.client().keys("regrain:run:*")).toEqual([]);
  });

  test.skipIf(!hasOpenssl)("TLS and a shared disk give the same bytes", async () => {
    const { url, certificate } = await redis({ tls: true });
    mkdirSync(join(cwd, "disk"));
    const flags = ["--queue", url, "--queue-ca", certificate, "--queue-shared-disk", "disk"];
    await worker([...flags, "--plugin", PLUGIN]);
    const { bytes, stderr } = await outcomeOf(cwd, [...COMMANDS.sample, ...flags], {}, "disk/out");
    expect(bytes).toEqual(await localBytes("sample"));
    expect(stderr).not.toContain("does not see the shared disk");
    expect(readdirSync(join(cwd, "disk"))).toEqual(["out"]);
  });

  test.each(["SIGINT", "SIGKILL"])("after %s, the same command picks up the finished samples", async (signal) => {
    const server = await redis();
    const [TRACE, GATE, out] = [join(cwd, `${signal}.trace`), join(cwd, `${signal}.gate`), `out-${signal}`];
    await worker(["--queue", server.url, "--plugin", PLUGIN], { TRACE, GATE });
    const args = [...COMMANDS.sample, "--queue", server.url];
    const stopped = start([...args, "--out", out]);
    const finished = () =>
      readdirSync(cwd, { recursive: true }).filter((name) => /^\.regrain-queue.*\/\d+$/.test(name));
    await patiently(() => expect(finished()).toHaveLength(3));
    const status = await stopped.stop(signal);
    expect(existsSync(join(cwd, out))).toBe(false);
    if (signal === "SIGINT") {
      expect(status).toBe(130);
      expect(stopped.text).toContain("Kept 3 finished jobs");
      expect(stopped.text).not.toContain("error");
      expect(await server.client().keys("regrain:run:*")).toEqual([]);
    }
    writeFileSync(GATE, "");
    const { bytes, stderr } = await outcomeOf(cwd, args, {}, out);
    expect(bytes).toEqual(await localBytes("sample"));
    expect(stderr).toMatch(/Picked up [34] of 40 jobs/);
    // Ctrl-C also ends the fourth sample, which was under way.
    expect(readFileSync(TRACE, "utf8").trim().split("\n").length).toBeLessThanOrEqual(41);
    expect(hidden()).toEqual([]);
  });

  test("no workers, a worker of another version and a Redis that is gone each say so", async () => {
    const server = await redis();
    const expectError = async (args, text) => {
      const { status, stderr } = await regrain(cwd, [...args, "--queue", server.url]);
      expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(text) });
      expect(stderr).not.toContain(password);
    };
    await expectError([...COMMANDS.sample, "--queue-wait", "0.1"], "has no workers after 0.1 s");
    await worker(["--queue", server.url, "--plugin", PLUGIN], { PLUGIN_VERSION: "2.0.0" });
    await expectError(COMMANDS.sample, "traced 1.0.0 (the worker has 2.0.0)");
    await server.process.stop();
    await expectError(COMMANDS.sample, "Cannot reach Redis");
    await expectError(["worker"], "Cannot reach Redis");
    expect(hidden()).toEqual([]);
  });
});

// No URL here has a port, so none could be connected to.
test.each([
  [["worker"], "needs a queue"],
  [[...COMMANDS.run, "--queue-wait", "5"], "needs a queue"],
  [["worker", "--queue", "redis://:s3cret@a", "--queue", "redis://:s3cret@b"], "given twice"],
  [["worker", "--queu=redis://:s3cret@a"], "unknown option"],
])("the call %j is refused without showing a password", async (args, text) => {
  const { status, stderr } = await regrain(cwd, args);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(text) });
  expect(stderr).not.toContain(password);
});

test("without the optional package, a local run works and a queue says what to install", async () => {
  const hook = `export const resolve = (name, context, next) =>
    next(name, /^(@regrain.queue|bullmq|ioredis)$/.test(name) ? { ...context, parentURL: "file:///" } : context);`;
  const asUrl = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
  const node = ["--import", asUrl(`import { register } from "node:module"; register(${JSON.stringify(asUrl(hook))});`)];
  const args = ["sample", "saved/model.json", "--plugin", PLUGIN];
  expect(await regrain(cwd, args, {}, node)).toMatchObject({ status: 0 });
  expect(await regrain(cwd, [...args, "--queue", "redis://"], {}, node)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs the optional package @regrain/queue"),
  });
});

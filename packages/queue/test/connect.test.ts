import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { queueExecutor, startWorker } from "../src/index.js";
import { host } from "./fixtures/host.mjs";
import { hasOpenssl, hasRedis } from "./fixtures/processes.mjs";
import {
  batchOf,
  collect,
  coordinator,
  expectSameAsLocal,
  folder,
  jobsOf,
  ownRedis,
  ownWorker,
  registry,
} from "./support.js";

const password = "s3cret/p@ss#1";

/** A coordinator and a worker must fail alike, and without the password. */
async function expectFailure(options, code, pattern) {
  const results = await Promise.all([
    queueExecutor({ registry, stateDirectory: folder(), ...options }),
    startWorker({ host, workers: 1, ...options }),
  ]);
  for (const result of results)
    expect(result).toMatchObject({ left: { code, message: expect.stringMatching(pattern) } });
  expect(inspect(results, { depth: 9 })).not.toContain("s3cret");
}

async function expectRun(options) {
  const workers = await Promise.all([ownWorker(options), ownWorker(options)]);
  const batch = batchOf(jobsOf(8));
  await expectSameAsLocal(batch, await collect(await coordinator(options), batch));
  for (const worker of workers) {
    expect(await worker.stop("SIGTERM")).toBe(0);
    expect(worker.text).not.toContain("s3cret");
  }
}

describe.skipIf(!hasRedis)("connecting", () => {
  test("a Redis that is frozen or gone is named in the error", async () => {
    const server = await ownRedis({ password });
    const { url, port } = server;
    server.process.signal("SIGSTOP");
    await expectFailure({ url, connectSeconds: 0.3 }, "queue-unreachable", `redis://127.0.0.1:${port}: no answer`);
    await server.process.stop();
    await expectFailure({ url }, "queue-unreachable", "ECONNREFUSED");
  });

  test("a password works, and a missing or wrong one or a missing database is told apart", async () => {
    const { url, port } = await ownRedis({ password });
    await expectFailure({ url: `redis://127.0.0.1:${port}` }, "queue-refused", "needs a password");
    await expectFailure({ url: `redis://:s3cret2@127.0.0.1:${port}` }, "queue-refused", "refused the user or password");
    await expectFailure({ url: `${url}/99` }, "queue-refused", "DB index");
    await expectRun({ url });
  });

  test("a user who may touch only regrain's keys and channels is enough", async () => {
    const server = await ownRedis({ password });
    await server
      .client()
      .acl("SETUSER", "regrain", "on", ">s3cret", "~regrain:*", "&regrain:*", "+@all", "-@dangerous", "+info");
    await expectRun({ url: `redis://regrain:s3cret@127.0.0.1:${server.port}` });
  });

  test.skipIf(!hasOpenssl)("TLS works, and only with a certificate that is trusted", async () => {
    const { url, certificate } = await ownRedis({ password, tls: true });
    await expectFailure({ url }, "queue-unreachable", /self-signed.*`ca`/);
    await expectFailure({ url: url.replace("rediss", "redis") }, "queue-unreachable", "rediss:// for TLS");
    await expectRun({ url, ca: readFileSync(certificate, "utf8") });
  });

  test("bad options are failures too", async () => {
    const { url } = await ownRedis();
    await expectFailure({ url, connectSeconds: Number.NaN }, "bad-queue-option", "connectSeconds");
    await expectFailure({ url, sharedDisk: `${folder()}/absent` }, "bad-shared-disk", "not a folder");
  });
});

import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { unwrap } from "@regrain/core";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { openOutput } from "../src/index.js";

const disk = vi.hoisted(() => ({ events: [] as string[], refuse: (_call: string, _path: string) => undefined }));

vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  const paths = new Map();
  const note = (syscall, path) => {
    const code = disk.refuse(syscall, path);
    if (code) throw Object.assign(new Error(code), { code, syscall, path });
    disk.events.push(`${syscall} ${basename(path)}`);
  };
  return {
    ...fs,
    openSync(path, flags) {
      const descriptor = fs.openSync(path, flags);
      paths.set(descriptor, path);
      return descriptor;
    },
    fsyncSync: (descriptor) => note("fsync", paths.get(descriptor)),
    renameSync(from, to) {
      note("rename", from);
      fs.renameSync(from, to);
    },
  };
});

let out = "";
beforeEach(() => {
  const home = mkdtempSync(join(tmpdir(), "regrain-durable-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  out = join(home, "out");
  disk.refuse = () => undefined;
});

async function write(text) {
  disk.events = [];
  const output = unwrap(await openOutput(out, { onPublish: () => disk.events.push("publish") }));
  for (const name of ["links.csv", "samples/0001.csv", "summary.json"]) output.writeText(name, text);
  return output.commit();
}

const contents = () => [readdirSync(out).sort(), readFileSync(join(out, "summary.json"), "utf8")];

test("every file is on disk before the first move, and the moves are flushed after the last", async () => {
  for (const text of ["into a new folder", "into one that exists"]) {
    unwrap(await write(text));
    const before = disk.events.slice(0, disk.events.indexOf("publish"));
    expect(before).toEqual(expect.arrayContaining(["fsync links.csv", "fsync 0001.csv", "fsync summary.json"]));
    expect(before.filter((event) => event.startsWith("rename"))).toEqual([]);
    expect(disk.events.at(-1)).toMatch(/^fsync/);
  }
});

test.each([
  ["fsync", "ENOSPC", "disk-full", "the disk is full"],
  ["rename", "EBUSY", "file-locked", `${join("out", "links.csv")}: it is locked by another program`],
])("a %s that fails with %s is explained, and leaves the earlier output", async (syscall, code, tag, text) => {
  unwrap(await write("old"));
  const before = contents();
  disk.refuse = (call, path) => (call === syscall && path.endsWith("links.csv") ? code : undefined);
  expect(await write("new")).toMatchObject({ left: { code: tag, message: expect.stringContaining(text) } });
  expect(contents()).toEqual(before);
});

test("a file system that cannot flush is written to all the same", async () => {
  disk.refuse = (call) => (call === "fsync" ? "EINVAL" : undefined);
  unwrap(await write("new"));
  expect(contents()[1]).toBe("new");
});

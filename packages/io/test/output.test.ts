import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { unwrap } from "@regrain/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { openOutput, safeName } from "../src/index.js";
import { failure, folder } from "./helpers.js";

async function run(dir, files, options) {
  const output = unwrap(await openOutput(dir, options));
  try {
    for (const [name, text] of Object.entries(files)) output.writeText(name, text);
    unwrap(await output.commit());
  } finally {
    output.abort();
  }
}

/** Every file but the record of which are ours, and every empty folder. */
function contents(dir) {
  const entries = readdirSync(dir, { recursive: true }).flatMap((name) => {
    const path = join(dir, name);
    if (statSync(path).isDirectory()) return readdirSync(path).length > 0 ? [] : [[name, null]];
    return name.endsWith(".regrain-files.json") ? [] : [[name, readFileSync(path, "utf8")]];
  });
  return Object.fromEntries(entries);
}

const FIRST = {
  "summary.json": "1",
  "model.json": "m",
  "samples/0001.csv": "a",
  "samples/0002.csv": "b",
  "x/y/z": "z",
};
const SECOND = { "summary.json": "2", "samples/0001.csv": "c" };

describe("an output folder", () => {
  it("does not exist until it is whole", async () => {
    const home = folder();
    const output = unwrap(await openOutput(join(home, "a/out")));
    output.writeText("samples/1", "x");
    expect(existsSync(join(home, "a"))).toBe(false);
    unwrap(await output.commit());
    output.abort();
    expect(contents(home)).toEqual({ "a/out/samples/1": "x" });
  });

  it("is untouched by a run that is aborted", async () => {
    const dir = folder();
    await run(dir, FIRST);
    const output = unwrap(await openOutput(dir));
    output.writeText("summary.json", "2");
    output.abort();
    expect(await output.commit()).toMatchObject({ left: { code: "output-closed" } });
    expect(contents(dir)).toEqual(FIRST);
  });

  it("loses our stale files on a second run, also as a copy, and keeps all others", async () => {
    const [original, dir] = [folder(), folder()];
    await run(original, FIRST);
    cpSync(original, dir, { recursive: true });
    const theirs = { "notes.txt": "n", "samples/0003.csv": "mine", "model.json": "edited" };
    for (const [name, text] of Object.entries(theirs)) writeFileSync(join(dir, name), text);
    mkdirSync(join(dir, "empty"));
    await run(dir, SECOND);
    expect(contents(dir)).toEqual({ ...SECOND, ...theirs, empty: null });
  });

  it("never has a file replaced that is not ours, was edited, or is an input", async () => {
    const dir = folder();
    await run(dir, FIRST);
    writeFileSync(join(dir, "nodes.csv"), "mine");
    writeFileSync(join(dir, "summary.json"), "9");
    const before = contents(dir);
    const conflict = (why) => failure("output-conflict", why);
    await expect(run(dir, { "nodes.csv": "" })).rejects.toMatchObject(conflict(/did not write it/));
    await expect(run(dir, { "nodes.csv/a": "" })).rejects.toMatchObject(conflict(/must be a folder/));
    await expect(run(dir, SECOND)).rejects.toMatchObject(conflict(/was changed/));
    await expect(run(dir, { "model.json": "" }, { keep: [join(dir, "x/../model.json")] })).rejects.toMatchObject(
      conflict(/input/),
    );
    expect(contents(dir)).toEqual(before);
  });

  it("is checked again for a file that came while the run went on", async () => {
    const dir = folder();
    const output = unwrap(await openOutput(dir));
    output.writeText("nodes.csv", "ours");
    writeFileSync(join(dir, "nodes.csv"), "mine");
    expect(await output.commit()).toMatchObject({ left: { code: "output-conflict" } });
    expect(contents(dir)).toEqual({ "nodes.csv": "mine" });
  });

  it("is added to by a run that reads its model", async () => {
    const dir = folder();
    await run(dir, FIRST);
    await run(dir, SECOND, { keep: [join(dir, "model.json"), "-"] });
    expect(contents(dir)).toEqual({ ...SECOND, "model.json": "m", "x/y/z": "z" });
    await run(dir, { "summary.json": "3" });
    expect(contents(dir)).toEqual({ "summary.json": "3" });
  });

  it("cannot be left by a name or a link", async () => {
    const [dir, elsewhere] = [folder(), folder()];
    for (const name of ["../a", "a/../../b", "..\\a", "", join(elsewhere, "a")]) {
      await expect(run(dir, { [name]: "" })).rejects.toMatchObject(failure("cannot-write", /inside the output folder/));
    }
    symlinkSync(elsewhere, join(dir, "samples"));
    await expect(run(dir, SECOND)).rejects.toMatchObject(failure("output-conflict", /link/));
    expect(contents(elsewhere)).toEqual({});
  });

  it("cannot be a file", async () => {
    const path = join(folder(), "file");
    writeFileSync(path, "");
    for (const dir of [path, join(path, "out")])
      expect(await openOutput(dir)).toMatchObject({ left: { code: "cannot-write" } });
  });
});

describe.skipIf(process.platform === "win32")("a run that ends badly", () => {
  const script = (dir, body) => [
    "--input-type=module",
    "-e",
    `import fs from "node:fs";
     import { syncBuiltinESMExports } from "node:module";
     import { openOutput } from "${new URL("../dist/index.js", import.meta.url)}";
     const output = (await openOutput(${JSON.stringify(dir)})).right;
     for (const [name, text] of Object.entries(${JSON.stringify(SECOND)})) output.writeText(name, text);
     const atMove = (move, act) => {
       const rename = fs.renameSync;
       fs.renameSync = (from, to) => { if (move-- === 0) act(); rename(from, to); };
       syncBuiltinESMExports();
     };
     ${body}`,
  ];

  it("by a kill at any move leaves a summary only beside whole output, and the next run clears up", async () => {
    let kills = 0;
    for (let killed = true; killed; kills++) {
      const dir = folder();
      await run(dir, FIRST);
      const body = `atMove(${kills}, () => process.kill(process.pid, "SIGKILL")); await output.commit();`;
      killed = spawnSync(process.execPath, script(dir, body)).signal === "SIGKILL";
      const visible = Object.fromEntries(Object.entries(contents(dir)).filter(([name]) => !name.startsWith(".")));
      if ("summary.json" in visible) expect([FIRST, SECOND]).toContainEqual(visible);
      await run(dir, { "summary.json": "3" });
      expect(contents(dir)).toEqual({ "summary.json": "3" });
    }
    expect(kills).toBeGreaterThan(5);
  });

  it("by a full disk in the middle of the moves puts the old output back", async () => {
    const dir = folder();
    await run(dir, FIRST);
    const body = `atMove(6, () => { throw Object.assign(new Error(), { code: "ENOSPC", syscall: "rename" }); });
      console.log(JSON.stringify((await output.commit()).left));`;
    expect(JSON.parse(execFileSync(process.execPath, script(dir, body)))).toEqual(failure("disk-full", /disk is full/));
    expect(contents(dir)).toEqual(FIRST);
  });

  it("by a write that the system refuses says so, and leaves nothing", () => {
    const home = folder();
    const body = `await output.writeTable("big", { x: new Float64Array(1e6) }, "csv").catch((error) => console.log(error.message));
      output.abort();`;
    const limited = ["-c", 'ulimit -f 64; exec "$@"', "sh", process.execPath, ...script(join(home, "out"), body)];
    expect(String(execFileSync("sh", limited))).toMatch(/Cannot write .*out.big\.csv: a file would be larger/);
    expect(contents(home)).toEqual({});
  });
});

describe("safeName", () => {
  it("leaves plain names alone", () => {
    expect(["2000", "2020-q1", "a_b"].map(safeName)).toEqual(["2000", "2020-q1", "a_b"]);
  });

  it("gives harmless names that differ even when case is ignored", () => {
    const tricky = [
      "",
      ".",
      "..",
      "../a",
      "a/b",
      "a_b",
      "A_b",
      "a b",
      "con",
      "NL",
      "nl",
      "é",
      "e\u0301",
      "a".repeat(999),
    ];
    const texts = [
      ...new Set([...tricky, ...tricky.map(safeName), ...fc.sample(fc.string(), { seed: 1, numRuns: 2000 })]),
    ];
    const names = texts.map(safeName);
    for (const name of names) expect(name).toMatch(/^(?!con$)\w[\w~-]{0,63}$/);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(texts.length);
  });
});

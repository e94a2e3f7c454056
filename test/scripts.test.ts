import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, scratchFolder, writeFiles } from "./support.js";

const scratch = scratchFolder();
const script = (name, ...args) =>
  spawnSync(process.execPath, [path.join(ROOT, "scripts", name), ...args], { encoding: "utf8" });

test("a version in the source that lags package.json fails the check until it is synced", () => {
  const root = writeFiles(path.join(scratch, "versions"), {
    "package.json": '{ "version": "0.1.0" }',
    "apps/runner/package.json": '{ "name": "@regrain/cli", "version": "0.3.0" }',
    "apps/runner/src/version.ts": 'const CLI = { version: "0.3.0" };',
    "plugins/a/package.json": '{ "name": "a", "version": "0.2.0" }',
    "plugins/a/src/index.ts": 'definePlugin({ version: "0.1.0", coreApi: 1 });',
  });
  const before = script("versions.mjs", "--check", "--root", root);
  expect(before.status).toBe(1);
  expect(before.stderr).toContain("index.ts says 0.1.0, not 0.2.0");

  expect(script("versions.mjs", "--root", root).status).toBe(0);
  const read = (file) => readFileSync(path.join(root, file), "utf8");
  expect(read("plugins/a/src/index.ts")).toBe('definePlugin({ version: "0.2.0", coreApi: 1 });');
  expect(read("package.json")).toBe('{ "version": "0.3.0" }');
  expect(script("versions.mjs", "--check", "--root", root).status).toBe(0);
});

describe("the check of the docs", () => {
  const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n`;
  const check = (text) => {
    const folder = writeFiles(path.join(scratch, "docs"), { "page.md": text, "other.md": "# The `--out` folder\n" });
    return script("check-docs.mjs", path.join(folder, "page.md"));
  };

  test("passes a sample that imports a package, a fragment and good links", () => {
    const sample = fence("js", 'import { randomStream } from "@regrain/numerics";');
    const { status, stdout } = check(`${sample}${fence("ts", "not run(")}[a](other.md#the---out-folder)`);
    expect(status).toBe(0);
    expect(stdout).toContain("all 1 samples run");
  });

  test("names the line of a sample that throws", () => {
    const { status, stderr } = check(`${fence("js", "")}\n${fence("js", 'throw new Error("stale");')}`);
    expect(status).toBe(1);
    expect(stderr).toMatch(/page\.md:5: the sample fails.*stale/s);
  });

  test("runs the sh blocks of a page that asks for it, in order and in one folder, with the command at hand", () => {
    const first = fence("sh", "mkdir work && cd work\nregrain --version > version");
    const second = fence("sh", 'grep -F "$(cat ../work/version)" "$REGRAIN/package.json"');
    const { status, stdout } = check(`<!-- run: sh -->\n\n${first}\n${fence("text", "false")}\n${second}`);
    expect(status).toBe(0);
    expect(stdout).toContain("all 1 samples run");
  });

  test("stops at a command that fails and names its line, but only on a page that asks for it", () => {
    const blocks = `${fence("sh", "true")}\n${fence("sh", "false | cat\ntrue")}`;
    expect(check(blocks).status).toBe(0);
    const { status, stderr } = check(`<!-- run: sh -->\n\n${blocks}`);
    expect(status).toBe(1);
    expect(stderr).toContain("line 8:");
  });

  test("fails a page that asks to run what it lacks, or an unknown language", () => {
    const { stderr } = check(`<!-- run: python cobol -->\n\n${fence("cobol", "STOP RUN.")}`);
    expect(stderr).toMatch(/no python block.*not cobol/s);
  });

  test("names each link to a missing file, image or heading", () => {
    const { status, stderr } = check('[a](gone.md) [b](other.md#gone) ![c](gone.svg) <img src="gone.png">');
    expect(status).toBe(1);
    expect(stderr.match(/\S+(?= is broken)/g)).toEqual(["gone.md", "other.md#gone", "gone.svg", "gone.png"]);
  });
});

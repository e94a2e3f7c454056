// What needs npm and the network is in install/.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { namesFor } from "../apps/runner/src/new-plugin/names.js";
import { ROOT, scratchFolder, writeFiles } from "./support.js";

const cwd = scratchFolder();
const regrain = (...args) =>
  spawnSync(process.execPath, [path.join(ROOT, "apps/runner/bin/regrain.js"), ...args], { cwd, encoding: "utf8" });

test("a new plugin loads before anything is installed in it, on the command's own core", () => {
  expect(regrain("new-plugin", "new/My Kernel").status).toBe(0);
  const { plugins } = JSON.parse(regrain("plugins", "--plugin", "./new/My Kernel", "--json").stdout);
  expect(plugins.at(-1)).toMatchObject({ name: "my-kernel", contributions: [{ kind: "model", name: "my-kernel" }] });
});

const tsc = (folder, ...args) =>
  spawnSync(process.execPath, [path.join(ROOT, "node_modules/typescript/bin/tsc"), ...args], {
    cwd: folder,
    encoding: "utf8",
  });

test("a new plugin in TypeScript says how to build it, passes the type checker, and then loads", () => {
  expect(regrain("new-plugin", "typed", "--typescript").status).toBe(0);
  const unbuilt = regrain("plugins", "--plugin", "./typed");
  expect(unbuilt.status).toBe(2);
  expect(unbuilt.stderr).toMatch(/must be compiled first:\n.*npx tsc.*\n.*--plugin \.\/typed /);

  const folder = path.join(cwd, "typed");
  mkdirSync(path.join(folder, "node_modules/@regrain"), { recursive: true });
  symlinkSync(path.join(ROOT, "packages/core"), path.join(folder, "node_modules/@regrain/core"), "junction");
  expect(tsc(folder)).toMatchObject({ status: 0, stdout: "" });
  expect(regrain("plugins", "--plugin", "./typed").stdout).toContain("p = tanh");
});

test("the steps that are given for a lone TypeScript file make it load", () => {
  writeFiles(cwd, {
    // No version of Node runs an enum unless it is asked to.
    "lone/model.mts": `import { definePlugin } from "@regrain/core/plugin";
      enum Api { Second = 2 }
      export default definePlugin({ name: "lone", version: "1.0.0", coreApi: Api.Second, description: "Compiled" });`,
  });
  const { status, stderr } = regrain("plugins", "--plugin", "./lone/model.mts");
  expect(status).toBe(2);
  const [, compile, compiled] = /npx -p typescript tsc (.*)\n.*--plugin (.*)/.exec(stderr);
  expect(tsc(cwd, ...compile.split(" ")).status).toBe(0);
  expect(regrain("plugins", "--plugin", compiled).stdout).toContain("Compiled");
});

test.each(["full", "full/notes.txt", "full/notes.txt/below"])("new-plugin refuses %s and changes nothing", (target) => {
  writeFiles(cwd, { "full/notes.txt": "mine" });
  const { status, stderr } = regrain("new-plugin", target);
  expect(status).toBe(2);
  expect(stderr).toContain("Name a new or empty");
  expect(readdirSync(path.join(cwd, "full"))).toEqual(["notes.txt"]);
  expect(readFileSync(path.join(cwd, "full/notes.txt"), "utf8")).toBe("mine");
});

test.each([
  ["regrain-plugin-tanh", "regrain-plugin-tanh", "tanh"],
  ["wmsm", "wmsm", "my-wmsm"],
  ['Modèle: "a=b"', "modele-a-b", "modele-a-b"],
  ["模型", "my-model", "my-model"],
  ["http", "my-http", "http"],
])("the folder %s gives the package %s and the model %s", (folder, packageName, modelName) => {
  expect(namesFor(folder, ["wmsm"])).toEqual({ packageName, modelName });
});

test("a plugin's own copy of core wins over the command's", () => {
  writeFiles(cwd, {
    "own/node_modules/@regrain/core/package.json": '{ "type": "module", "exports": "./index.js" }',
    "own/node_modules/@regrain/core/index.js": 'export const copy = "its own";',
    "own/plugin.mjs": `import { copy } from "@regrain/core";
      import "@regrain/numerics";
      export default { name: "own", version: "1.0.0", coreApi: 1, description: copy, module: { load() {} } };`,
  });
  const { plugins } = JSON.parse(regrain("plugins", "--plugin", "./own/plugin.mjs", "--json").stdout);
  expect(plugins.at(-1).description).toBe("its own");
});

test("a package that neither the plugin nor the command has is reported against the plugin", () => {
  writeFiles(cwd, { "lacking.mjs": 'import "@regrain/absent";' });
  const { status, stderr } = regrain("plugins", "--plugin", "./lacking.mjs");
  expect(status).toBe(2);
  expect(stderr).toMatch(/"\.\/lacking\.mjs" could not be loaded.*@regrain\/absent.*lacking\.mjs/);
});

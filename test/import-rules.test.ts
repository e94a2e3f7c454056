import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ROOT, scratchFolder, writeFiles } from "./support.js";

const RESTRICTED = "lint/style/noRestrictedImports";
const NODE = "lint/correctness/noNodejsModules";

const FORBIDDEN = [
  ["packages/numerics/src", "@regrain/core", RESTRICTED],
  ["packages/numerics/src", "node:crypto", NODE],
  ["packages/numerics/src", "seedrandom", RESTRICTED],
  ["packages/core/src", "@regrain/wmsm", RESTRICTED],
  ["packages/core/src", "@regrain/io", RESTRICTED],
  ["packages/core/src", "node:fs", NODE],
  ["packages/core/src", "fp-ts/Either", RESTRICTED],
  ["packages/core/src", "../../numerics/src/root.js", RESTRICTED],
  ["packages/core/test", "fp-ts/Either", RESTRICTED],
  ["packages/io/src", "@regrain/wmsm", RESTRICTED],
  ["packages/io/src", "@regrain/cli", RESTRICTED],
  ["packages/io/src", "@regrain/numerics/internal", RESTRICTED],
  ["packages/io/src", "undeclared", "lint/correctness/noUndeclaredDependencies"],
  ["packages/io/src", "@regrain/toolkit", RESTRICTED],
  ["packages/toolkit/src", "@regrain/cli", RESTRICTED],
  ["plugins/wmsm/src", "@regrain/core/internal", RESTRICTED],
  ["plugins/wmsm/src", "@regrain/cremb-dcgm", RESTRICTED],
  ["plugins/wmsm/src", "@regrain/numerics/internal", RESTRICTED],
  ["plugins/wmsm/src", "@regrain/core/dist/result.js", RESTRICTED],
  ["plugins/wmsm/src", "../../../packages/core/src/result.js", RESTRICTED],
  ["plugins/wmsm/src", "node:fs", NODE],
  ["apps/runner/src", "@regrain/core/dist/result.js", RESTRICTED],
  ["apps/runner/src", "@regrain/numerics/internal", RESTRICTED],
  ["apps/runner/src", "io-ts/PathReporter", RESTRICTED],
];
const ALLOWED = [
  ["packages/core/src", "@regrain/numerics/internal"],
  ["packages/core/src", "fp-ts/lib/Either.js"],
  ["packages/io/src", "node:fs"],
  ["plugins/wmsm/src", "@regrain/core"],
  ["plugins/wmsm/src", "@regrain/core/plugin"],
  ["plugins/wmsm/src", "@regrain/numerics"],
  ["packages/toolkit/src", "@regrain/wmsm"],
  ["apps/runner/src", "@regrain/wmsm"],
];

const project = scratchFolder();
const fileFor = (folder, specifier) => `${folder}/${specifier.replace(/\W/g, "_")}.ts`;
let diagnostics = [];
const brokenRules = (folder, specifier) =>
  diagnostics.filter(({ location }) => location.path === fileFor(folder, specifier)).map(({ category }) => category);

beforeAll(() => {
  const declared = ["@regrain/core", "@regrain/numerics", "@regrain/wmsm", "fp-ts"];
  const manifest = JSON.stringify({ dependencies: Object.fromEntries(declared.map((name) => [name, "*"])) });
  writeFiles(project, { "biome.json": readFileSync(path.join(ROOT, "biome.json"), "utf8"), ".gitignore": "dist\n" });
  for (const [folder, specifier] of [...FORBIDDEN, ...ALLOWED]) {
    writeFiles(project, {
      [`${folder}/../package.json`]: manifest,
      [fileFor(folder, specifier)]: `import { thing } from "${specifier}";\n\nthing();\n`,
    });
  }
  const biome = path.join(ROOT, "node_modules/@biomejs/biome/bin/biome");
  const { stdout } = spawnSync(process.execPath, [biome, "lint", "--reporter=json", "--max-diagnostics=none"], {
    cwd: project,
    encoding: "utf8",
  });
  diagnostics = JSON.parse(stdout).diagnostics;
});

test.each(FORBIDDEN)("%s may not import %s", (folder, specifier, rule) => {
  expect(brokenRules(folder, specifier)).toContain(rule);
});

test.each(ALLOWED)("%s may import %s", (folder, specifier) => {
  expect(brokenRules(folder, specifier)).toEqual([]);
});

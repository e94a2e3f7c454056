import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, test } from "vitest";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const BIN = here("../dist/bin.js");
const FIVE_KINDS = readFileSync(here("fixtures/five-kinds.mjs"), "utf8");

const project = realpathSync(mkdtempSync(join(tmpdir(), "regrain-plugins-")));
afterAll(() => rmSync(project, { recursive: true }));

const read = (path) => readFileSync(join(project, path), "utf8");

function write(path, text) {
  mkdirSync(dirname(join(project, path)), { recursive: true });
  writeFileSync(join(project, path), text);
}

function regrain(line, env = {}) {
  const options = { cwd: project, encoding: "utf8", env: { ...process.env, REGRAIN_QUEUE: "", NODE_PATH: "", ...env } };
  return spawnSync(process.execPath, [BIN, ...line.split(" ")], options);
}

function json(line, env) {
  const { status, stdout, stderr } = regrain(`${line} --json`, env);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Copies a package and all that it depends on, file by file, so that no module is shared with the command. */
function copyPackage(name, importer, modules) {
  if (existsSync(join(modules, name))) return;
  let folder = importer;
  while (!existsSync(join(folder, "node_modules", name))) {
    if (folder === dirname(folder)) throw new Error(`${name} is not installed.`);
    folder = dirname(folder);
  }
  const source = realpathSync(join(folder, "node_modules", name));
  const filter = (path) => !/^(node_modules|es6|test)$|\.(ts|map|md)$/.test(relative(source, path));
  cpSync(source, join(modules, name), { recursive: true, filter });
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(source, "package.json"), "utf8"));
  for (const other of Object.keys({ ...dependencies, ...peerDependencies })) copyPackage(other, source, modules);
}

// A ring of 40 nodes, each also linked to its second neighbours: 80 of the 780 pairs.
const ring = Array.from({ length: 40 }, (_, node) => [1, 2].map((step) => `${node},${(node + step) % 40},${node + 1}`));
const P = 80 / 780;
write("edges.csv", ["source,target,value", ...ring.flat()].join("\n"));
write("nodes.csv", ["id,strength", ...ring.map((_, node) => `${node},${node + 1}`)].join("\n"));
write("file.mjs", FIVE_KINDS);

const PACKAGE = "node_modules/@acme/five-kinds";
write(`${PACKAGE}/lib/main.js`, FIVE_KINDS);
write(
  `${PACKAGE}/package.json`,
  JSON.stringify({ name: "@acme/five-kinds", type: "module", exports: { import: "./lib/main.js" } }),
);
copyPackage("@regrain/core", here(".."), join(project, PACKAGE, "node_modules"));

const BENCHMARK = "benchmark --edges edges.csv --aggregate modulo:10 --model uniform";

function expectAllKinds({ results }) {
  expect(results).toMatchObject([
    {
      aggregation: "modulo:10",
      coarseNodes: 10,
      model: "uniform",
      parameters: { p: expect.closeTo(P, 12) },
      metrics: { meanDegree: expect.closeTo(4, 12) },
    },
  ]);
}

// The sampler draws in Monte Carlo, where a uniform model's clustering is p.
function expectSampled(folder) {
  const [header, ...rows] = read(`${folder}/profiles.csv`).trim().split("\n");
  const column = header.split(",").indexOf("expected_c");
  const mean = rows.reduce((sum, row) => sum + Number(row.split(",")[column]), 0) / rows.length;
  // A node with fewer than two links has c = 0.
  const twoLinks = 1 - (1 - P) ** 39 - 39 * P * (1 - P) ** 38;
  expect(Math.abs(mean - P * twoLinks)).toBeLessThan(0.01);
}

describe("all five kinds load", () => {
  const study = {
    edges: "../edges.csv",
    aggregations: ["modulo:10"],
    models: ["uniform"],
    metrics: ["local-profiles"],
  };
  write("studies/file.json", JSON.stringify({ ...study, plugins: ["../file.mjs"] }));
  write("studies/installed.json", JSON.stringify({ ...study, plugins: ["@acme/five-kinds"] }));

  test.each([
    ["a file in a project without core", `${BENCHMARK} --metric local-profiles --plugin ./file.mjs`],
    ["a package with its own core", `${BENCHMARK} --metric local-profiles --plugin @acme/five-kinds`],
    ["a file that a config names, relative to the config", "run studies/file.json"],
    ["a package that a config names", "run studies/installed.json"],
  ])("from %s", (name, line) => {
    const out = name.replace(/\W+/g, "-");
    expectAllKinds(json(`${line} --workers 1 --out ${out}`));
    expectSampled(out);
  });

  test("from a module that binds and injects with its own inversify", () => {
    write(
      `${PACKAGE}/lib/bound.js`,
      `import { Metric } from "@regrain/core";
       import { ContainerModule, decorate, inject, injectable } from "inversify";
       class Size {
         constructor(name) { this.name = name; }
         description = "";
         scores = { size: { description: "" } };
         evaluate({ truth }) { return { scores: { size: truth.size } }; }
       }
       decorate(injectable(), Size);
       decorate(inject("name"), Size, 0);
       const module = new ContainerModule(({ bind }) => { bind("name").toConstantValue("size"); bind(Metric).to(Size); });
       export default { name: "bound", version: "1.0.0", coreApi: 1, description: "", module };`,
    );
    const line = `benchmark --edges edges.csv --aggregate prefix:1 --model cremb --metric size --plugin ./${PACKAGE}/lib/bound.js`;
    expect(json(line).results[0].metrics).toEqual({ size: 40 });
  });

  test.each([
    ["./file.mjs", "/packages/core/"],
    ["@acme/five-kinds", `/${PACKAGE}/node_modules/@regrain/core/`],
  ])("in worker threads, from %s", (plugin, core) => {
    // Each year is a job of its own, and together they are worth a thread.
    const years = Array.from({ length: 60 }, (_, year) => ring.flat().map((row) => `${row},${year}`));
    write("years.csv", ["source,target,value,year", ...years.flat()].join("\n"));
    const line = `${BENCHMARK.replace("edges.csv", "years.csv")} --split year --metric local-profiles --samples 250 --plugin ${plugin}`;
    const TRACE = join(mkdtempSync(join(project, "trace-")), "trace");
    const { results } = json(`${line} --workers 2`, { TRACE });
    expect(results).toHaveLength(60);
    for (const result of results) expectAllKinds({ results: [result] });
    const onThreads = new Set(readFileSync(TRACE, "utf8").match(/^\w+ thread .*$/gm));
    expect([...onThreads].map((row) => row.split(" ")[0]).sort()).toEqual(["calibrator", "metric", "sampler"]);
    for (const row of onThreads) expect(row).toContain(core);
  });
});

describe("a model that gives only p(i, j)", () => {
  test("gets every score and the report", () => {
    const { results } = json(`${BENCHMARK} cremb --plugin @acme/five-kinds --out scored`);
    const [uniform, builtIn] = results.map(({ metrics }) => metrics);
    expect(Object.keys(uniform)).toEqual(Object.keys(builtIn));
    expect(Object.values(uniform).every(Number.isFinite)).toBe(true);
    const expected = { RE_L: 0, ARE_k: 0, TPR: P, PPV: P, TNR: 1 - P, F1: P, Brier: P * (1 - P) };
    for (const [name, value] of Object.entries(expected)) expect(uniform[name], name).toBeCloseTo(value, 10);
    expect(read("scored/report.html")).toMatch(/uniform.*<svg/s);
  });

  test("reconstructs, and its saved model gives the same samples only with the plugin", () => {
    const fit = "reconstruct --nodes nodes.csv --links 80 --model uniform --samples 2 --out fitted";
    expect(json(`${fit} --plugin @acme/five-kinds`).results[0].expectedLinks).toBeCloseTo(80, 10);
    expect(read("fitted/report.html")).toMatch(/uniform.*<svg/s);
    expect(read("fitted/links.csv").trim().split("\n")).toHaveLength(81);
    expect(read("fitted/samples/0002.csv")).toMatch(/^source,target,value\n(\d+,\d+,7\n){40,}$/);

    const again = "sample fitted/model.json --samples 2 --out again";
    expect(regrain(again)).toMatchObject({ status: 2, stderr: expect.stringContaining('"five-kinds" 2.3.4') });
    json(`${again} --plugin ./file.mjs`);
    expect(read("again/samples/0002.csv")).toBe(read("fitted/samples/0002.csv"));
  });
});

describe("regrain plugins", () => {
  test("--json lists the version, the core API, the options with their defaults, and the needs", () => {
    const { coreApi, plugins } = json("plugins --plugin @acme/five-kinds");
    expect(coreApi).toBe(2);
    expect(plugins.map(({ name }) => name)).toContain("@regrain/wmsm");
    const { contributions, ...info } = plugins.at(-1);
    expect(info).toEqual({ name: "five-kinds", version: "2.3.4", coreApi: 1, description: "One of each" });
    expect(Object.fromEntries(contributions.map((one) => [one.kind, one]))).toMatchObject({
      aggregator: { name: "modulo", options: [{ name: "divisor", type: "a whole number from 1", default: 4 }] },
      model: { name: "uniform", needs: ["strengths", "links"] },
      calibrator: { name: "proportion" },
      sampler: { name: "sevens" },
      metric: { name: "mean-degree" },
    });
  });

  test("says the same in words", () => {
    expect(regrain("plugins --plugin ./file.mjs").stdout).toMatch(
      /five-kinds 2\.3\.4 \(core API 1\).*model uniform.*Needs: strengths, links.*divisor=.*default 4/s,
    );
  });
});

describe("a faulty plugin gives status 2 and is named", () => {
  const pluginWith = (fields) =>
    `import { definePlugin, kernelModel, ok, pairEnsemble } from "@regrain/core";
     export default definePlugin({ name: "culprit", version: "1.0.0", coreApi: 1, description: "", ${fields} });`;
  const pairModel = (probability) =>
    pluginWith(`models: [{ name: "m", description: "", needs: [], fit: () => ok({ parameters: {} }),
      ensemble: (fit, { layer }) => pairEnsemble(layer, { probability: ${probability} }) }]`);
  const kernel = (name, f) =>
    pluginWith(`models: [kernelModel({ name: "${name}", description: "", probability: ${f} })]`);
  const FIT = "reconstruct --nodes nodes.csv --links 700 --model m";
  const SCORE = "benchmark --edges edges.csv --aggregate prefix:1 --model cremb m";

  test.each([
    [
      "a model's name that is taken",
      kernel("wmsm", "Math.tanh"),
      "plugins",
      /"culprit" adds the model "wmsm".*@regrain\/wmsm/,
    ],
    [
      "a plugin's name that is taken",
      pluginWith('name: "@regrain/wmsm"'),
      "plugins",
      /"@regrain\/wmsm" is loaded twice/,
    ],
    ["a later core API", pluginWith("coreApi: 3"), "plugins", /"culprit" needs core API 3.*has core API 2/],
    ["an import that fails", 'import "not-installed";', "plugins", /faulty\.js" could not be loaded.*not-installed/],
    ["a syntax error", "export default {", "plugins", /faulty\.js" could not be loaded/],
    ["no default export", "export const plugin = 1;", "plugins", /faulty\.js" must end with: export default/],
    ["a kernel above 1", kernel("m", "(t) => t"), FIT, /Model "m" of plugin "culprit".*outside \[0, 1]/],
    [
      "one pair below 0",
      pairModel("(i, j) => (i === 30 && j === 31 ? -0.1 : 0.5)"),
      SCORE,
      /"culprit".*-0\.1.*outside/,
    ],
    ["a probability that is NaN", pairModel("() => NaN"), FIT, /"culprit".*NaN.*outside/],
    ["a crash", pairModel("() => null.p"), SCORE, /Model "m" of plugin "culprit" failed: Cannot read/],
  ])("%s", (_, source, line, message) => {
    // Beside the package's own core, whose errors are no instances of the command's class.
    write(`${PACKAGE}/lib/faulty.js`, source);
    const { status, stdout, stderr } = regrain(`${line} --plugin ./${PACKAGE}/lib/faulty.js`);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  });

  test.each([
    ["./missing.mjs", /"\.\/missing\.mjs" could not be loaded: there is no file/],
    // The command itself depends on this one, but the user's project does not.
    ["commander", /"commander" could not be loaded: no such package is installed/],
  ])("%s, which is not there", (plugin, message) => {
    expect(regrain(`plugins --plugin ${plugin}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

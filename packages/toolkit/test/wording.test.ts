import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createRegistry, RegrainError, unwrap } from "@regrain/core";
import { readOptionsCodec } from "@regrain/io";
import { expect, test } from "vitest";
import { BUILT_IN_PLUGINS } from "../src/built-in.js";
import { benchmark, coarsen, reconstruct, stress } from "../src/index.js";
import { file, RING } from "./support.js";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const QUEUE_OPTIONS = ["ca", "sharedDisk", "stateDirectory", "waitSeconds"];
const told = (message) => new RegrainError("any", message).message;

/** The lines of the libraries' source that name a flag or a command. */
function linesForTheCommand() {
  const packages = ["core", "io", "queue", "threads", "toolkit"].map((name) => `packages/${name}`);
  return [...packages, ...readdirSync(join(ROOT, "plugins")).map((name) => `plugins/${name}`)]
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder, "src"), { recursive: true }).map((name) => join(ROOT, folder, "src", name)),
    )
    .filter((path) => path.endsWith(".ts") && !path.includes("wording"))
    .flatMap((path) => readFileSync(path, "utf8").split("\n"))
    .filter((line) => /["`]/.test(line) && !/^\s*(\/\/|\/?\*)/.test(line))
    .map((line) => line.replace(/\\`/g, "`").replace(/"/g, " "))
    .filter((line) => /[ (`]--[a-z]|`regrain /.test(line))
    .map((line) => line.replace(/`--/g, " --"));
}

/** As the functions list them when they refuse an unknown one. */
async function optionNames() {
  const model = await reconstruct({ nodes: RING.nodes, links: 5, model: "wmsm" });
  const calls = [reconstruct, benchmark, coarsen, stress, model.query, model.stress];
  const refusals = await Promise.all(calls.map((call) => call({ unknown: 1 }).catch(({ message }) => message)));
  return [...refusals.flatMap((text) => text.split("are: ")[1].match(/\w+/g)), ...Object.keys(readOptionsCodec.props)];
}

test("every flag in a library's message becomes an option that exists", async () => {
  const known = [...(await optionNames()), ...QUEUE_OPTIONS];
  const lines = linesForTheCommand();
  expect(lines.length).toBeGreaterThan(100);
  const leaks = lines.filter((line) => {
    // Whoever coordinates, workers are started by the command.
    const text = told(line).replace(/`regrain worker[^`]*`/, "");
    const named = [...text.matchAll(/`(\w+)(?:`|: )/g)].filter(([whole]) => !line.includes(whole));
    return /[ (]--[a-z]|`regrain /.test(text) || named.some(([, name]) => !known.includes(name));
  });
  expect(leaks).toEqual([]);
});

test.each([
  ["give --self-loops.", "give `selfLoops`."],
  ["or use --trust nodes.", 'or use `trust: "nodes"`.'],
  ['leave them out: --exclude-group "X" "Y z".', 'leave them out: `excludeGroups: ["X", "Y z"]`.'],
  ["Give --nodes-header-row 0 if", "Give `nodesHeaderRow: 0` if"],
  ["with --source-column and --target-column swapped", "with `sourceColumn` and `targetColumn` swapped"],
  ["give --exclude T --exclude All.", 'give `exclude: ["T", "All"]`.'],
  ["(--directed --coarse)", "(`directed` `coarse`)"],
  ['no node "a --links" in my--links.csv or --old.csv', 'no node "a --links" in my--links.csv or --old.csv'],
])("%s", (message, expected) => expect(told(message)).toBe(expected));

test("the warnings of readers, core and plugins name options too", async () => {
  const edges = file(
    "loops.csv",
    [...RING.edges, { source: "a1", target: "a1", value: 1 }].map((row, at) => ({ ...row, year: 2000 + (at % 2) })),
  );
  const complete = {
    nodes: RING.nodes.slice(0, 4),
    coarse: [
      ["a", "a", 1],
      ["a", "b", 2],
      ["b", "b", 1],
    ],
  };
  const model = await reconstruct(complete);
  const outcomes = [
    await coarsen({
      edges: file("twice.csv", [
        ...RING.edges,
        ...RING.edges.map(({ source, target, value }) => ({ source: target, target: source, value })),
      ]),
      aggregation: "prefix:1",
    }),
    await coarsen({ edges, aggregation: "prefix:1" }),
    model,
    await model.query({ partnersOf: ["a1"], samples: 2 }),
    await model.stress({
      nodes: complete.nodes.map(({ id }) => ({ id, equity: 1, size: 1 })),
      analyses: ["debtrank"],
      samples: 20,
    }),
    await benchmark({ edges: RING.edges, aggregations: ["prefix:1"], models: ["wmsm"], reveal: ["sales"] }),
  ];
  const texts = outcomes.map(({ warnings }) => warnings.map(({ message }) => message).join(" "));
  const options = ["mirrored", "selfLoops", "meanDegree", "samples", "directed", "reveal"];
  expect(texts).toEqual(options.map((name) => expect.stringContaining(`\`${name}`)));
  expect(texts.join()).not.toContain("--");
});

test("a built-in name that is not loaded comes with its package", () => {
  const [all, none] = [BUILT_IN_PLUGINS, []].map((plugins) => unwrap(createRegistry(plugins)));
  const entries = ["model", "aggregator", "metric", "analysis", "calibrator", "sampler"].flatMap((kind) =>
    all.list(kind),
  );
  for (const { kind, contribution, plugin } of entries.filter(
    ({ plugin }) => !plugin.name.startsWith("@regrain/core"),
  )) {
    expect(none.resolve(kind, contribution.name).left.message).toContain(`Import it from "${plugin.name}"`);
  }
});

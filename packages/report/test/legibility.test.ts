import { lab } from "d3";
import { decode } from "fast-png";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { mapFigure } from "../src/figures/map.js";
import { sceneOf } from "../src/figures/scene.js";
import { benchmarkReport, reconstructionReport } from "../src/index.js";
import { parameterGlossary } from "../src/tables/parameters.js";
import { analyst, provenance, registry, runBenchmark, runOf, towns } from "./fixtures.js";

const regionOf = (number) => `Agglomeratie van de stad nummer ${number}`;
const { nodes, coarse } = analyst(true, regionOf);
const fit = (model, more = {}) => runOf({ nodes, coarse, directed: true, model, ...more });
const pageOf = (run) => parseHTML(reconstructionReport({ runs: [run], provenance }).html).document;
const texts = (root, selector) => [...root.querySelectorAll(selector)].map(({ textContent }) => textContent);
const page = pageOf(fit("wmsm"));

test("gravity is drawn only for a model that was calibrated on the coarse layer and expects it there", () => {
  const GRAVITY = /Flow predicted by the strengths alone|Expected by the calibration/g;
  expect(page.querySelector("main").textContent.match(GRAVITY)).toHaveLength(2);
  for (const run of [fit("wmsm-flows"), fit("balanced"), fit("cremb", { links: 100 })]) {
    const own = pageOf(run);
    expect(own.querySelector("main").textContent).not.toMatch(GRAVITY);
    expect(own.querySelector("#coarse-fit").textContent).toContain("Flow in a sample");
  }
});

test("every parameter and setting of a built-in model is explained", () => {
  const models = ["wmsm:diagonal=exact", "wmsm-links", "wmsm-flows", "wmsm-dispersed", "balanced:decay=1"];
  const runs = [
    ...[...models, "gravity:decay=1", "gravity:rate=0.001"].map((model) => fit(model)),
    ...["cremb", "stripe"].map((model) => fit(model, { links: 150 })),
  ];
  for (const { result } of runs) {
    const explained = parameterGlossary([result])[0].rows.map(([name]) => name);
    expect(explained.sort()).toEqual(Object.keys({ ...result.parameters, ...result.settings }).sort());
  }
  expect(texts(page, "caption")).toContain("What the parameters mean");
  expect(parameterGlossary([{ ...runs[0].result, model: "a-plugin" }])).toEqual([]);
});

test("the largest flows are listed with their bands", () => {
  const table = [...page.querySelectorAll("table")].find((one) => one.textContent.includes("20 largest expected"));
  expect(texts(table, "th").slice(0, 4)).toEqual(["Source", "Target", "Expected flow", "90% band"]);
});

test("a matrix names each group at its row and at its column, though the names start alike", () => {
  const labels = texts(page, "#coarse-matrices text").filter((label) => label.startsWith("Agg"));
  const numbers = labels.map((label) => /\d+$/.exec(label)?.[0]);
  // Rows are named once, and columns under each of the two panels.
  expect(numbers.sort()).toEqual(coarse.ids.flatMap((id) => Array(3).fill(id.split(" ").at(-1))).sort());
});

test("the circle numbers its groups and has a key to them, unless their names fit on the rim", () => {
  const key = texts(page, "#network text").flatMap((label) => /^\d+ (Agg.*)/.exec(label)?.[1] ?? []);
  expect(key.sort()).toEqual([...coarse.ids].sort());
  expect(texts(page, '#network text[font-weight="bold"]')).toEqual(key.map((_, place) => `${place + 1}`));
  const short = analyst(true);
  const rim = texts(pageOf(runOf({ ...short, model: "wmsm" })), '#network text[font-weight="bold"]');
  expect(rim.sort()).toEqual([...short.coarse.ids].sort());
});

test("a flow below the scale looks neither like no flow nor like one on the scale", () => {
  const [, data] = /base64,([^"]*)/.exec(page.querySelector("#matrix").innerHTML);
  const [none, below, ...scale] = decode(Buffer.from(data, "base64")).palette.map((rgb) => lab(`rgb(${rgb})`));
  for (const other of [none, ...scale]) {
    expect(Math.hypot(other.l - below.l, other.a - below.a, other.b - below.b)).toBeGreaterThan(12);
  }
});

test("panels that compare models have the same axes", async () => {
  const run = await runBenchmark({
    datasets: [1, 2].map((seed) => ({ split: `${seed}`, ...towns(90, 150, seed) })),
    models: ["wmsm", "balanced", "cremb"],
    metrics: ["local-profiles"],
    baseline: "cremb",
  });
  const { document } = parseHTML(benchmarkReport({ run, featured: run.cells.slice(0, 2), registry, provenance }).html);
  const ticksIn = (id) =>
    [...document.querySelectorAll(`#${id} [aria-label$="tick label"]`)].map(({ innerHTML }) => innerHTML);
  expect(ticksIn("diagnostics-1-wmsm")).toHaveLength(12);
  expect(ticksIn("diagnostics-2-balanced")).toEqual(ticksIn("diagnostics-1-wmsm"));
  const violins = ticksIn("improvement");
  expect(violins.length).toBeGreaterThan(1);
  expect(violins.slice(violins.length / 2)).toEqual(violins.slice(0, violins.length / 2));
});

test("a tenth of the nodes, far off and weak, go to a small map and leave the large one to the rest", () => {
  const isFar = (node) => node >= 90;
  const column = (of) => Float64Array.from({ length: 100 }, (_, node) => of(node));
  const strength = column((node) => (isFar(node) ? 1 : 10));
  const lat = column((node) => (isFar(node) ? 55 + (node % 10) : 30 + (node % 10)));
  const lon = column((node) => (isFar(node) ? -150 : -105 + 2.5 * Math.floor(node / 10)));
  const layer = { size: 100, directed: false, strength: { out: strength, in: strength } };
  const { source } = mapFigure(sceneOf(layer, { ids: Array.from(lat, String), columns: {}, lat, lon })).svg;
  const xs = [...source.matchAll(/cx="([\d.]+)"/g)].map(([, x]) => Number(x));
  expect(xs).toHaveLength(90 + 100);
  expect(Math.max(...xs.slice(0, 90)) - Math.min(...xs.slice(0, 90))).toBeGreaterThan(900);
  expect(source).toContain("10 dots outside");
});

import { fail } from "@regrain/core";
import { decode } from "fast-png";
import { parseHTML } from "linkedom";
import { afterEach, describe, expect, test, vi } from "vitest";
import { benchmarkReport, reconstructionReport } from "../src/index.js";
import { analyst, edgeTable, provenance, registry, ring, runBenchmark, runOf, towns } from "./fixtures.js";

// Plot reports its doubts on the console, which would end up in the user's terminal.
const warn = vi.spyOn(console, "warn");
afterEach(() => expect(warn).not.toHaveBeenCalled());

/** The names of the figures, once it is clear that nothing in the page failed to compute. */
function namesIn({ html, figures }) {
  expect(
    html
      .replace(/base64,[^"]*|<script>.*?<\/script>/gs, "")
      .match(/.{0,60}(NaN|Infinity|undefined|null|\[object).{0,20}/)?.[0],
  ).toBeUndefined();
  for (const { svg } of figures) expect(html).toContain(svg.trim());
  return figures.map(({ name }) => name);
}

const svgOf = ({ figures }, name) => figures.find((figure) => figure.name === name).svg;
const reportOf = (run, more = {}) =>
  benchmarkReport({ run, featured: run.cells.slice(0, 2), registry, provenance, ...more });

describe("a benchmark's report", () => {
  const sweep = (nameOf?, more = {}) =>
    runBenchmark({
      datasets: [1, 2, 3].map((seed) => ({ split: nameOf?.(seed) ?? `199${seed}`, ...towns(90, 150, seed, nameOf) })),
      aggregations: ["ultrametric:20", "ultrametric:100"],
      metrics: ["local-profiles"],
      baseline: "cremb",
      ...more,
    });

  test.each([false, true])(
    "has every kind of figure, and the same bytes each time (directed: %s)",
    async (directed) => {
      const run = await sweep(undefined, { directed });
      const report = reportOf(run);
      expect(namesIn(report)).toEqual([
        ...["dendrogram", "map", "matrices", "networks", "routes", "diagnostics-1-wmsm", "diagnostics-2-cremb"],
        ...["reliability", "improvement", "splits", "cuts", "mismatch"],
      ]);
      expect(svgOf(report, "diagnostics-1-wmsm")).toContain("(f)</tspan> Weighted clustering");
      expect(reportOf(run)).toEqual(report);
    },
  );

  test("keeps names as text", async () => {
    const nameOf = (number) => `<script>&"\u0001${number}`;
    const hostile = {
      command: nameOf(1),
      versions: { [nameOf(2)]: nameOf(3) },
      inputs: [{ role: "edges", path: nameOf(4) }],
    };
    const warnings = [{ code: nameOf(5), message: nameOf(6) }];
    const { html, figures } = reportOf(await sweep(nameOf), { provenance: { ...provenance, ...hostile, warnings } });
    expect(html).not.toMatch(/<script|&(?!amp;|lt;|gt;|quot;)/);
    expect(html).not.toContain("\u0001");
    expect(parseHTML(html).document.querySelector("pre").textContent).toBe('<script>&"\ufffd1');
    const named = figures.filter(({ svg }) => svg.includes("&lt;script")).map(({ name }) => name);
    expect(named).toEqual(
      expect.arrayContaining(["dendrogram", "map", "matrices", "networks", "improvement", "splits"]),
    );
  });

  test("opens with the mismatch before other warnings, and ends with what repeats it", async () => {
    const warnings = [
      ...Array.from({ length: 9 }, () => ({ code: "other", message: "Minor." })),
      { code: "gravity-mismatch", message: "Far." },
    ];
    const run = await runBenchmark({ datasets: [towns(90, 150)] });
    const { document } = parseHTML(reportOf(run, { provenance: { ...provenance, warnings } }).html);
    expect(document.querySelector("header .warnings li").textContent).toBe("Far. gravity-mismatch");
    expect(document.querySelectorAll("header .warnings li")).toHaveLength(10);
    expect(document.querySelector("main").textContent).toMatch(
      /low mismatch is no guarantee.*noise of the fit.*not the error.*The model balanced/s,
    );
    expect(document.querySelector("section:last-child").textContent).toMatch(/4242.*regrain ….*9\.8\.7/s);
    expect(document.querySelector("#diagnostics-1-wmsm figcaption").textContent).toMatch(
      /not shown: neighbours' degree, clustering/,
    );
  });

  test("draws observed and expected flows on one colour scale", async () => {
    // Every node has strength 2 of a total of 12, so each pair expects ⅓, on a scale from 0.1 to 1.
    const run = await runBenchmark({ datasets: [{ edges: ring("a1 a2 b1 c1 c2 b2") }], aggregations: ["prefix:1"] });
    const [observed, expected, , ramp] = [...svgOf(reportOf(run), "matrices").matchAll(/base64,([^"]*)/g)].map(
      ([, data]) => decode(Buffer.from(data, "base64")).data,
    );
    const [top, third] = [ramp.at(-1), ramp[Math.round((ramp.length - 1) * Math.log10(10 / 3))]];
    expect([...observed.slice(0, 6)]).toEqual([0, top, 0, top, 0, 0]);
    expect([...expected.slice(0, 6)]).toEqual([0, third, third, third, third, third]);
  });

  test("is drawn for the smallest network, and with no featured cell", async () => {
    const datasets = [
      {
        edges: edgeTable([
          ["a", "b", 1],
          ["b", "c", 1],
        ]),
      },
    ];
    const run = await runBenchmark({ datasets, aggregations: ["prefix:1"], metrics: ["local-profiles"] });
    expect(namesIn(reportOf(run))).toEqual(["matrices", "networks", "diagnostics-1-wmsm", "diagnostics-2-cremb"]);
    expect(namesIn(reportOf(run, { featured: [] }))).toEqual([]);
  });
});

describe("a reconstruction's report", () => {
  const namesFor = (...inputs) => namesIn(reconstructionReport({ runs: inputs.map(runOf), provenance }));
  const FINE = ["matrix", "degrees", "network"];
  const PLACED = ["matrix", "distance", "degrees", "network", "routes"];

  test.each([false, true])("shows as much of the coarse layer as is known (directed: %s)", (directed) => {
    const { nodes, bare, coarse } = analyst(directed);
    const all = ["map", "totals", "coarse-fit", "coarse-matrices", ...PLACED];
    expect(namesFor({ nodes, coarse, directed })).toEqual(all);
    expect(namesFor({ nodes, coarse, directed, model: "cremb", links: 100 })).toEqual(all);
    expect(namesFor({ nodes, coarseLinks: 30, directed })).toEqual(["map", "totals", ...PLACED]);
    expect(namesFor({ nodes: bare, links: 100, directed })).toEqual(["totals", ...FINE]);
    expect(namesFor({ nodes, coarse, directed, model: "balanced" })).toEqual(all);
  });

  test("of a model with a range shows that a sample keeps the table, and has no talk of the mismatch", () => {
    const { nodes, coarse } = analyst(true);
    const run = runOf({ nodes, coarse, directed: true, model: "balanced" });
    const splits = ["a", "b"].map((split) => ({ ...run, result: { ...run.result, split } }));
    const { html } = reconstructionReport({ runs: splits, provenance });
    expect(html).toMatch(/90% range of the true count.*puts less than 0\.01% of the flow elsewhere/s);
    expect(html).not.toMatch(/mismatch|not calibrated|noise/i);
  });

  test("compares several models on the last split", () => {
    const { nodes, coarse } = analyst(false);
    const runs = ["wmsm", "wmsm:marks=exponential", "balanced"]
      .map((model) => runOf({ nodes, coarse, model }))
      .flatMap((run) => ["y1", "y2"].map((split) => ({ ...run, result: { ...run.result, split } })));
    const report = reconstructionReport({ runs, provenance });
    expect(namesIn(report)).toEqual(["totals", "distance", "matrices", "networks", "routes"]);
    expect(report.html).toContain("the last split, y2");
    const tables = [...parseHTML(report.html).document.querySelectorAll("table")];
    const agreement = tables.find((table) => table.textContent.startsWith("How far they agree"));
    const rows = [...agreement.querySelectorAll("tbody tr")].map((row) =>
      [...row.children].map((td) => td.textContent),
    );
    expect(rows).toHaveLength(3);
    // The marks change neither probabilities nor expected flows.
    expect(rows[0]).toEqual(["wmsm", "wmsm:marks=exponential", "1.00", "1.00"]);
  });

  test("does without a sample that cannot be drawn, and says why", () => {
    const run = { ...runOf({ nodes: analyst(false).bare, links: 100 }), sampler: () => fail("no", "It has none.") };
    expect(reconstructionReport({ runs: [run], provenance }).html).toContain("No sample could be drawn: It has none.");
  });

  test("sets many splits side by side", () => {
    const { nodes, coarse } = analyst(false);
    const run = runOf({ nodes, coarse });
    const runs = Array.from({ length: 1000 }, (_, at) => ({ ...run, result: { ...run.result, split: `day ${at}` } }));
    const report = reconstructionReport({ runs, provenance });
    expect(namesIn(report)[0]).toBe("splits");
    expect(report.html).toMatch(/Split \(300 of 1,000\).*The first 200 of 1,000 rows.*the last split, day 999/s);
  });

  test("copes with coordinates that are missing or all the same", () => {
    const { nodes, coarse } = analyst(false);
    const at = (lat) => ({ coarse, nodes: { ...nodes, lat: nodes.lat.map(lat), lon: nodes.lon.map(() => 5) } });
    expect(namesFor(at(() => Number.NaN))).not.toContain("map");
    expect(namesFor(at((_, node) => (node === 3 ? 52 : Number.NaN)))).toContain("map");
    expect(namesFor(at((_, node) => (node % 2 ? 52 : Number.NaN)))).toContain("routes");
  });

  test("stays under 5 MB at a million nodes, and each figure says how it thins", () => {
    const size = 1e6;
    const ids = Array.from({ length: size }, (_, node) => `n${node}`);
    const values = (of) => new Float64Array(size).map((_, node) => of(node));
    const [strength, lat, lon] = [
      values((node) => 1 / (1 + ((node * 7919) % size))),
      values((node) => 45 + (node % 997) / 100),
      values((node) => node / 5e4),
    ];
    const run = runOf({ nodes: { ids, columns: {}, strength, lat, lon }, links: 5e6 });
    // A chain, the deepest of trees, cut so low that most nodes are alone.
    const merges = new Int32Array(size - 1);
    const dendrogram = {
      left: merges.map((_, merge) => (merge === 0 ? 0 : size + merge - 1)),
      right: merges.map((_, merge) => merge + 1),
      height: values((merge) => merge + 1).subarray(0, size - 1),
    };
    const groupOf = new Int32Array(size).map((_, node) => Math.max(0, node - 1000));
    const partition = {
      groups: size - 1000,
      groupOf,
      names: ids.slice(1000),
      tree: { dendrogram, cut: 1000, unit: "km" },
    };
    const report = reconstructionReport({ runs: [{ ...run, partition }], provenance });
    expect(Buffer.byteLength(report.html)).toBeLessThan(5e6);
    expect(report.html).toMatch(/partners of the [\d,]+ strongest of 1,000,000 nodes/);
    expect(namesIn(report)).toEqual(["dendrogram", "map", "totals", ...PLACED]);
    for (const { svg } of report.figures) expect(svg).toMatch(/of 1,000,000 nodes|binned|Only the highest/);
  });
});

import { cpSync, readdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT, writeFiles } from "../support.js";
import type { emptyProject } from "./project.js";

type Project = ReturnType<typeof emptyProject>;

const BENCHMARK = "benchmark --edges edges.csv --nodes nodes.csv --aggregate column:group";

/** What must hold however the command was installed. */
export function testCommand({ folder, sh, regrain, json, read }: Project): void {
  test("reconstruct meets the link count, and writes a report and Parquet that it reads back", async () => {
    const { results } = await json(
      "reconstruct --nodes nodes.csv --links 30 --format parquet --samples 2 --out result",
    );
    expect(results[0].expectedLinks).toBeCloseTo(30, 6);
    expect(read("result/report.html")).toContain("<svg");
    const [sample] = readdirSync(path.join(folder, "result/samples"));
    expect(sample).toMatch(/\.parquet$/);
    expect(await regrain(`inspect result/samples/${sample}`)).toContain("source");
  });

  test.each([
    ["sheets.xlsx", "--sheet Flows"],
    ["flows-zstd.parquet", ""],
  ])("it reads the flows in %s", async (file, flags) => {
    cpSync(path.join(ROOT, "packages/io/test/fixtures", file), path.join(folder, file));
    expect(await regrain(`inspect ${file} ${flags}`)).toContain("2,001.6");
  });

  test("a lone plugin file that imports core runs on a worker thread", async () => {
    // Beside the project, where no core is installed.
    const lone = writeFiles(`${folder}-lone`, {});
    cpSync(path.join(ROOT, "test/fixtures/thread-witness.mjs"), path.join(lone, "plugin.mjs"));
    const { results } = await json(
      `${BENCHMARK} --plugin ${lone}/plugin.mjs --model witness --metric local-profiles --workers 2`,
    );
    expect(results.map(({ model }) => model)).toEqual(["witness"]);
    expect(readdirSync(lone)).toContain("ran-on-a-thread");
  });

  test("a new plugin passes its tests, and once packed and installed is benchmarked against wmsm", async () => {
    await regrain(`new-plugin ${folder}-plugin/tanh`);
    const output = await sh(`cd ${folder}-plugin/tanh && npm install && npm test && npm pack`);
    expect(output).toMatch(/pass 2\b/);
    await sh(`npm install ${folder}-plugin/tanh/tanh-1.0.0.tgz`);
    const { results } = await json(`${BENCHMARK} --plugin tanh --model tanh wmsm`);
    expect(results.map(({ model }) => model)).toEqual(["tanh", "wmsm"]);
    for (const { coarseMetrics } of results) expect(coarseMetrics.RE_L).toBeCloseTo(0, 8);
    expect(results[0].parameters.delta).not.toBe(results[1].parameters.delta);
  });
}

/** What must hold once the libraries' tarballs are installed. */
export function testLibraries({ folder, sh, regrain }: Project): void {
  test("a program imports the libraries by name", async () => {
    writeFiles(folder, {
      "program.mjs": `import { createRegistry, reconstruct, unwrap } from "@regrain/core";
        import wmsm from "@regrain/wmsm";
        for (const name of ["io", "queue", "report", "testkit", "threads"]) await import(\`@regrain/\${name}\`);
        const nodes = { ids: ["a", "b", "c", "d"], columns: {}, strength: Float64Array.of(2, 2, 2, 2) };
        const registry = unwrap(createRegistry([wmsm]));
        console.log(unwrap(reconstruct({ registry, model: "wmsm", nodes, links: 3 })).result.parameters.delta);`,
    });
    // Half of the pairs are linked: 1 − exp(−4δ) = 1/2.
    expect(Number(await sh("node program.mjs"))).toBeCloseTo(Math.LN2 / 4, 9);
  });

  test("the toolkit has the plugins ready, and writes samples", async () => {
    writeFiles(folder, {
      "toolkit.mjs": `import { reconstruct } from "@regrain/toolkit";
        const model = await reconstruct({ nodes: "nodes.csv", links: 30, model: "wmsm" });
        await model.writeSamples({ out: "drawn", samples: 2, workers: 2 });
        console.log(model.result.expectedLinks);`,
    });
    expect(Number(await sh("node toolkit.mjs"))).toBeCloseTo(30, 6);
    expect(readdirSync(path.join(folder, "drawn/samples"))).toHaveLength(2);
  });

  test("the command finds the queue package, which refuses an address that is none", async () => {
    await expect(regrain("worker --queue nonsense")).rejects.toThrow(/error: (?!.*optional package).*redis:\/\//);
  });
}

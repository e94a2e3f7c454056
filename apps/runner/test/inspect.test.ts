import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { sandbox } from "./sandbox.js";

const DUTCH = "Handel\n\njaar;van;naar;waarde;opm\n2020;a;b;1.000,5;\n2020;b;c;-1;\n2021;a;a;2;\nBron: CBS\n";
const box = sandbox({ "handel.csv": Buffer.from(`\ufeff${DUTCH}`, "utf16le"), "km.csv": ",a,b\na,0,7\nb,7,0\n" });

it("shows the encoding, columns, skipped rows, nodes, links and total", async () => {
  const { status, stdout, stderr } = await box.run("inspect handel.csv --split jaar --drop-bad-cells");
  expect(status).toBe(0);
  expect(stdout.split("\n").map((line) => line.replace(/ +/g, " "))).toEqual(
    expect.arrayContaining([
      "Encoding utf-16le",
      "Delimiter semicolon",
      "Decimals comma",
      "Header line 3",
      'Columns split = "jaar", source = "van", target = "naar", value = "waarde"',
      'Others "opm"',
      "Skipped 2 title rows, 1 note, 1 bad cell",
      "split nodes links self-loops total",
      "2020 2 1 0 1,000.5",
      "2021 1 0 1 2",
    ]),
  );
  expect(stderr).toMatch(/^warning \(cells-dropped\)/);
});

it("refuses what a run would refuse", async () => {
  const stderr = expect.stringMatching(/^error: handel.csv, line 5: .*--drop-bad-cells\.\n$/);
  expect(await box.run("inspect handel.csv")).toEqual({ status: 2, stdout: "", stderr });
});

it("takes a matrix for distances when a flag says so", async () => {
  expect(await box.json("inspect km.csv --distances-layout matrix")).toMatchObject({ kind: "distances", warnings: [] });
});

it("reads gzip from standard input", () => {
  const bin = fileURLToPath(new URL("../bin/regrain.js", import.meta.url));
  const input = gzipSync("id,group,strength\na,x,1\nb,y,2\n");
  expect(JSON.parse(spawnSync(process.execPath, [bin, "inspect", "-", "--json"], { input }).stdout)).toMatchObject({
    file: "standard input",
    kind: "nodes",
    gzipped: true,
    tables: [{ nodes: 2, groups: 2, total: 3 }],
  });
});

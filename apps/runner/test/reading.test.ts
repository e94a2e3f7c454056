import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readOptionsCodec } from "@regrain/io";
import { describe, expect, it } from "vitest";
import { readFlags } from "../src/read-flags.js";
import { RING, RING_DELTA, sandbox } from "./sandbox.js";

const box = sandbox({
  ...RING,
  "firms.txt": `kvk\ttak\tomzet\n${["a1", "a2", "b1", "b2", "c1", "c2"].map((id) => `${id}\t${id[0]}\t2,000\n`).join("")}`,
  "table.csv": "Tabel 1\n;c;b;a;Totaal\na;x;2;1;3\nb;2;;2;4\nc;1;2;;3\nTotaal;3;4;3;10\n",
  "formulas.csv": "id,strength\n=1+1,5\n@a,5\n'=b,5\n",
  "inward.csv": "importer,a,b\na,0,1\nb,3,0\n",
  "doubled.csv": ",a,b,c\na,80,30,5\nb,30,20,0\nc,5,0,0\n",
  "minutes.csv": "from,to,distance (min)\na,b,7\n",
  "years.csv": "year,id,strength\n../up,a,1\n../up,b,1\n../up,c,1\n",
});

it("every reading option has a flag, and no flag lacks an option", () => {
  const flags = readFlags().map((option) => option.attributeName());
  expect(flags.sort()).toEqual(Object.keys(readOptionsCodec.props).sort());
});

it("untidy files give the closed form of the clean ones, and the summary and report count what was dropped", async () => {
  const nodes = "--nodes firms.txt --id-column kvk --group-column tak --strength-column omzet";
  const call = `reconstruct ${nodes} --coarse table.csv --mirrored once --drop-bad-cells`;
  expect(await box.run(call)).toMatchObject({ status: 2, stderr: expect.stringContaining("--nodes-decimal comma") });

  const { results, warnings } = await box.json(`${call} --nodes-decimal , --out untidy`);
  expect(results[0].parameters.delta).toBeCloseTo(RING_DELTA, 9);
  expect(warnings.map(({ code }) => code)).toEqual(expect.arrayContaining(["cells-dropped", "totals-skipped"]));
  expect(box.read("untidy/report.html")).toContain("dropped 1 suppressed cell");
});

it.each([
  ["inward.csv --directed", "--matrix-rows targets", { total: 4 }],
  ["doubled.csv", "--mirrored half", { total: 85 }],
  ["minutes.csv", "--distances-unit km", { links: 1 }],
])("the doubt about %s is settled by the flag that its message names", async (call, flag, table) => {
  expect((await box.run(`inspect ${call}`)).stderr).toContain(flag);
  expect(await box.json(`inspect ${call} ${flag}`)).toMatchObject({ tables: [table], warnings: [] });
});

it("an id is no formula in our CSV, and reads back unchanged", async () => {
  await box.json("reconstruct --nodes formulas.csv --links 2 --out once");
  await box.json("reconstruct --nodes once/nodes.csv --strength-column expected_strength --links 2 --out twice");
  expect(box.rows("once/nodes.csv").map(([id]) => id)).toEqual(["id", "'=1+1", "'@a", "'=b"]);
  expect(JSON.parse(box.read("twice/model.json")).ids).toEqual(["=1+1", "=b", "@a"]);
});

it("a split's value cannot steer a path", async () => {
  await box.json("reconstruct --nodes years.csv --split year --links 2 --out years");
  expect(box.list("years/splits")).toEqual([expect.stringMatching(/^_up~[0-9a-f]+$/)]);
});

it("sampling into the model's own folder replaces the samples alone", async () => {
  await box.json("reconstruct --nodes nodes.csv --coarse coarse.csv --samples 3 --out own");
  const before = box.list("own");
  await box.json("sample own/model.json --samples 1 --out own");
  expect([box.list("own"), box.list("own/samples")]).toEqual([before, ["0001.csv"]]);
});

it("an input in the output folder is not overwritten", async () => {
  const before = box.list();
  const run = await box.run("reconstruct --nodes nodes.csv --coarse coarse.csv --out .");
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining("it is an input of this run") });
  expect([box.list(), box.read("nodes.csv")]).toEqual([before, RING["nodes.csv"]]);
});

it.skipIf(process.platform === "win32")("Ctrl-C leaves the earlier output as it was", async () => {
  await box.json("reconstruct --nodes nodes.csv --coarse coarse.csv --samples 1 --out stopped");
  const state = () => [box.list("stopped"), box.list("stopped/samples"), box.read("stopped/summary.json")];
  const before = state();
  const bin = fileURLToPath(new URL("../bin/regrain.js", import.meta.url));
  // With standard input left open, the run cannot finish.
  const child = spawn(process.execPath, [bin, ..."reconstruct --nodes - --links 2 --out stopped".split(" ")], {
    cwd: box.folder,
  });
  // Past a pipe's buffer, so the write ends only once the command is reading.
  await new Promise((resolve) => child.stdin.write(`id,strength\n${" \n".repeat(1e6)}`, resolve));
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(130);
  expect(state()).toEqual(before);
});

describe.skipIf(!process.env.REGRAIN_SHARED)("BEA's workbook", () => {
  it("without T… and F… gives the results of the tidy list", async () => {
    const scores = async (file, ...flags) => {
      const path = join(process.env.REGRAIN_SHARED, "data", file);
      const call = ["benchmark", "--edges", path, "--aggregate", "prefix:2", "--directed", "--self-loops", "--json"];
      return JSON.parse((await box.run([...call, ...flags])).stdout).results;
    };
    const tidy = await scores("sectors/bea_imports_2012.csv");
    const flags = "--sheet 2012 --exclude T* --exclude F*".split(" ");
    expect(tidy[0].nodes).toBe(406);
    expect(await scores("workbooks/bea_import_matrices.xlsx", ...flags)).toEqual(tidy);
  });
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "./sandbox.js";

const readme = readFileSync(new URL("../../../README.md", import.meta.url), "utf8");
const [nodeHeader, tableHeader] = readme.match(/^(id,\S+) +(source,\S+)$/m).slice(1);
const commands = readme.match(/(?<=^regrain ).*/gm);

// Each of 12 firms sells 10 to each of the others, so each group of 4 sells 160 to another and 120 to itself.
const GROUPS = ["steel", "cars", "food"];
const firms = Array.from({ length: 12 }, (_, at) => {
  const id = `F${String(at + 1).padStart(3, "0")}`;
  const firm = { id, group: GROUPS[at % 3], strength_out: 110, strength_in: 110, revenue: 300, costs: 250 };
  return nodeHeader.split(",").map((column) => firm[column]);
});
const cells = GROUPS.flatMap((source) => GROUPS.map((target) => [source, target, source === target ? 120 : 160]));
const box = sandbox({
  "firms.csv": [nodeHeader, ...firms].join("\n"),
  "sectors.csv": [tableHeader, ...cells].join("\n"),
});

test("the README's commands get from files with its columns to a stress test that needs no warning", async () => {
  for (const command of commands) expect(await box.run(command), command).toMatchObject({ status: 0 });
  expect(JSON.parse(box.read("risk/summary.json"))).toMatchObject({ nodes: 12, warnings: [] });
});

test("all the columns that an analysis lacks are named at once", async () => {
  box.write("loans.csv", "source,target,value\nF001,F002,5\n");
  const { stderr } = await box.run("stress --edges loans.csv --nodes firms.csv --analysis debtrank");
  expect(stderr).toMatch(/needs the node column "equity": .* It also needs "size": /);
});

// Compares stress tests on reconstructions with the truth, and writes the tables and CSV file of docs/stress-accuracy.md.
// With --check it writes nothing, and fails if they are stale.
import { Generated } from "./lib/generated.mjs";
import { keepRecords } from "./lib/records.mjs";
import { measureAnalyses } from "./stress-accuracy/measure.mjs";
import { findings, medianTable, networkTable } from "./stress-accuracy/tables.mjs";

const generated = new Generated();
/** @type {import("./stress-accuracy/measure.mjs").Row[]} */
const records = keepRecords(generated, "docs/data/stress-accuracy.csv", await measureAnalyses());
const rows = records.filter(({ failure }) => !failure);
generated.sections("docs/stress-accuracy.md", {
  findings: findings(rows),
  medians: medianTable(rows),
  networks: networkTable(rows),
});
generated.finish();

// Hides the US airport network behind totals per airport and flows between states, recovers it, scores that,
// and runs a stress test on what it recovered.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { BenchmarkSummary } from "@regrain/core";
import { csvFormat } from "d3-dsv";
import { analystTables } from "./analyst-tables.js";
import { loadFlights } from "./flights.js";

/** Made up: how much of its lending a bank can lose before it fails. */
const EQUITY_SHARE = 0.25;

const folder = path.resolve(process.argv[2] ?? "out/demo");
const cli = path.join(
  path.dirname(createRequire(import.meta.url).resolve("@regrain/cli/package.json")),
  "bin/regrain.js",
);

function save(name: string, rows: readonly object[], what: string): void {
  const text = csvFormat(rows);
  writeFileSync(path.join(folder, name), `${text}\n`);
  console.log(`\n${name}: ${what}\n${text.split("\n", 4).join("\n").replace(/^/gm, "  ")}`);
}

function regrain(line: string): void {
  console.log(`\n$ regrain ${line}\n`);
  execFileSync(process.execPath, [cli, ...line.split(" ")], { cwd: folder, stdio: "inherit" });
}

const { flights, airports } = loadFlights();
const { totals, stateFlows } = analystTables(flights, airports);
mkdirSync(folder, { recursive: true });

console.log(`1. The two tables that an analyst would have, in ${folder}`);
save("airports.csv", totals, "each airport's state, departures and arrivals in 2008");
save("states.csv", stateFlows, "the flights between states");

console.log("\n2. Reconstruct the routes between airports from those two alone");
regrain(
  "reconstruct --nodes airports.csv --coarse states.csv --directed --model balanced --samples 3 --out reconstruction",
);

console.log("\n3. Score that model and the paper's two against the true routes");
save("routes.csv", flights, "the truth, which no model sees");
regrain(
  "benchmark --edges routes.csv --nodes airports.csv --directed --aggregate column:group --model balanced wmsm cremb --samples 100 --out benchmark",
);

const { results }: BenchmarkSummary = JSON.parse(readFileSync(path.join(folder, "benchmark/summary.json"), "utf8"));
const degreeErrors = results.map(({ model, metrics }) => `${model} ${metrics.ARE_k?.toFixed(2)}`);
console.log(`\nThe mean error of an airport's number of routes (ARE_k, lower is better): ${degreeErrors.join(", ")}`);

console.log("\n4. A stress test: take the airports for banks, and each flight for a loan to its destination");
const banks = totals.map(({ id, strength_out: lent }) => ({ id, equity: EQUITY_SHARE * lent, size: lent }));
save("banks.csv", banks, `made-up columns: size is the departures, and equity is ${100 * EQUITY_SHARE}% of them`);
console.log("\nWhose failure costs most? First the answer on the true network, which an analyst would not have");
regrain("stress --edges routes.csv --nodes banks.csv --analysis debtrank:cascade=true");
console.log("\nAnd the answer from the two tables alone");
regrain("stress reconstruction/model.json --nodes banks.csv --analysis debtrank:cascade=true --out stress");

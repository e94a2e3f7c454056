// Hides the US airport network behind totals per airport and flows between states, recovers it, and scores that.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { csvFormat } from "d3-dsv";
import { analystTables } from "./analyst-tables.js";
import { loadFlights } from "./flights.js";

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
save("airports.csv", totals, "each airport's state and number of flights in 2008");
save("states.csv", stateFlows, "the flights between states");

console.log("\n2. Reconstruct the routes between airports from those two alone");
regrain("reconstruct --nodes airports.csv --coarse states.csv --model wmsm-flows --samples 3 --out reconstruction");

console.log("\n3. Score that model, our other one and the paper's two against the true routes");
save("routes.csv", flights, "the truth, which no model sees");
regrain(
  "benchmark --edges routes.csv --nodes airports.csv --aggregate column:group --model wmsm-flows wmsm-dispersed wmsm cremb --out benchmark",
);

// Writes the files of docs/tutorial.md into a folder.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { loadFlights } from "./flights.js";
import { tutorialTables } from "./tutorial-tables.js";

const folder = process.argv[2] ?? "tutorial";
const { flights, airports } = loadFlights();
mkdirSync(folder, { recursive: true });
for (const [name, text] of Object.entries(tutorialTables(flights, airports))) {
  writeFileSync(path.join(folder, name), `${text}\n`);
  console.log(path.join(folder, name));
}

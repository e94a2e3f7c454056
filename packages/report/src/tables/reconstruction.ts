import type { ReconstructResult } from "@regrain/core";
import { amount, count, score } from "../format.js";
import { EXPECTED_LINKS, intervalColumns, parameterColumns } from "./fits.js";
import { keyLabel } from "./keys.js";
import { briefly, type Label, type Measure, type Table, tabulate, textOf } from "./table.js";

/** A terminal shows no more splits than this. */
const BRIEF_ROWS = 30;

const MEASURES: Measure<ReconstructResult>[] = [
  { header: "Nodes", value: (r) => r.nodes, format: count },
  { header: "Total strength", value: (r) => r.totalStrength, format: amount },
  { header: "Groups", value: (r) => r.coarseNodes, format: count },
  { header: "Coarse links", value: (r) => r.coarseLinks, format: count },
  { header: "Mismatch", value: (r) => r.gravityMismatch, format: (value) => score(value, 2) },
];

/** The size of each network and its fit, a row per split. */
export function fullReconstructionTables(results: readonly ReconstructResult[]): Table[] {
  if (results.length === 0) return [];
  const labels: Label<ReconstructResult>[] = [keyLabel(results[0].split === null ? "model" : "split")];
  const known = MEASURES.filter(({ value }) => results.some((result) => value(result) !== null)).map(textOf);
  return [
    tabulate({ title: "Reconstruction" }, results, labels, [...known, EXPECTED_LINKS, ...intervalColumns(results)]),
    tabulate({ title: "Parameters" }, results, labels, parameterColumns(results)),
  ].filter(({ header }) => header.length > labels.length);
}

/** Every table of a reconstruction, the brief ones first. */
export function reconstructionTables(results: readonly ReconstructResult[]): Table[] {
  const tables = fullReconstructionTables(results);
  if (results.length <= 1) return tables.flatMap((table) => briefly(table));
  const [sizes, ...others] = tables;
  if (results.length <= BRIEF_ROWS) return [...briefly(sizes), ...others];
  const title = `${sizes.title}: the first ${BRIEF_ROWS} of ${count(results.length)} splits`;
  return [...briefly({ ...sizes, title, rows: sizes.rows.slice(0, BRIEF_ROWS) }), ...tables];
}

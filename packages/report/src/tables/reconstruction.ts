import type { ReconstructResult } from "@regrain/core";
import { amount, count, score } from "../format.js";
import { groupsOf } from "../lists.js";
import { EXPECTED_LINKS, intervalColumns } from "./fits.js";
import { keyLabel } from "./keys.js";
import { parameterTables } from "./parameters.js";
import { reconciliationTables } from "./reconciliation.js";
import { briefly, type Measure, type Table, tabulate, textOf } from "./table.js";
import { heedsMismatch } from "./trust.js";

/** A terminal shows no more splits than this. */
const BRIEF_ROWS = 30;
/** Nor more reconciled totals than this. */
const BRIEF_TOTALS = 5;

/** What a terminal can do without, to keep each fit on one line. */
const SPARE_COLUMNS = ["Groups", "Coarse links", "Total strength"];

const MEASURES: Measure<ReconstructResult>[] = [
  { header: "Nodes", value: (r) => r.nodes, format: count },
  { header: "Total strength", value: (r) => r.totalStrength, format: amount },
  { header: "Groups", value: (r) => r.coarseNodes, format: count },
  { header: "Coarse links", value: (r) => r.coarseLinks, format: count },
  {
    header: "Mismatch",
    value: (r) => (heedsMismatch(r) ? r.gravityMismatch : null),
    format: (value) => score(value, 2),
  },
];

/** The size of each network and its fit, a row per split and model. */
export function fullReconstructionTables(results: readonly ReconstructResult[]): Table[] {
  if (results.length === 0) return [];
  const isSplit = results[0].split !== null;
  const models = groupsOf(results, ({ model }) => model);
  const own = keyLabel(isSplit ? "split" : "model");
  const labels = isSplit && models.length > 1 ? [own, keyLabel("model")] : [own];
  const known = MEASURES.filter(({ value }) => results.some((result) => value(result) !== null)).map(textOf);
  return [
    tabulate<ReconstructResult>({ title: "Reconstruction" }, results, labels, [
      ...known,
      EXPECTED_LINKS,
      ...intervalColumns(results),
    ]),
    ...parameterTables<ReconstructResult>(results, [own]),
  ];
}

/** Every table of a reconstruction, the brief ones first. */
export function reconstructionTables(results: readonly ReconstructResult[]): Table[] {
  const tables = fullReconstructionTables(results);
  const reconciled = reconciliationTables(results, BRIEF_TOTALS).flatMap((table) => briefly(table));
  if (results.length <= 1) return [...tables.flatMap((table) => briefly(table)), ...reconciled];
  const [sizes, ...others] = tables;
  const isCut = results.length > BRIEF_ROWS;
  const title = isCut ? `${sizes.title}: the first ${BRIEF_ROWS} of ${count(results.length)} rows` : sizes.title;
  const first = briefly({ ...sizes, title, rows: sizes.rows.slice(0, BRIEF_ROWS) }, SPARE_COLUMNS);
  return [...first, ...reconciled, ...(isCut ? tables : others)];
}

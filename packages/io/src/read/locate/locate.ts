import { headersOf } from "../table/column-names.js";
import type { TableFile } from "../table/table-file.js";
import { likeliestHeader, listColumns, shows } from "./header.js";
import { findListHeader, planList } from "./list.js";
import { planMatrix } from "./matrix.js";
import { assumeFrame, findFrame } from "./matrix-frame.js";
import { chooseLevels } from "./matrix-levels.js";
import type { Plan, Purpose } from "./plan.js";
import { planBareMatrix, planIfUnlabelled } from "./unlabelled.js";

/** Tells from a file's first rows, and from the options, whether it is a list or a matrix and where its parts are. */
export function locatePairs(file: TableFile, purpose: Purpose): Plan {
  const { sourceColumn, targetColumn, valueColumn, headerRow, flag } = file.options;
  const isNamed = [sourceColumn, targetColumn, valueColumn].some((name) => name !== undefined);
  const layout = file.options.layout ?? (isNamed || headerRow === 0 ? "list" : undefined);
  if (layout === "matrix" && headerRow === 0 && file.head[0].line > 0) return planBareMatrix(file);
  const list = layout === "matrix" ? undefined : findListHeader(file);
  const frame = layout === "list" || isPlainList(file, list) ? undefined : findFrame(file, list);
  // The sections R and S of a matrix would pass for a list's "r" and "s".
  if (frame && (frame.shared > 1 || (list === undefined && purpose !== "known")))
    return planMatrix(file, chooseLevels(file, frame), purpose);
  if (list !== undefined) return planList(file, list, purpose);

  // Where just one end has no column, the list's planner can say which.
  const likeliest = likeliestHeader(file);
  const names = headersOf(file.head[likeliest]?.cells ?? []);
  const hasEnd = shows(names, "source", undefined) || shows(names, "target", undefined) || purpose === "known";
  if (layout === "list" || (layout === undefined && hasEnd)) return planList(file, likeliest, purpose);
  const assumed = layout === "matrix" ? assumeFrame(file) : undefined;
  if (assumed) return planIfUnlabelled(file, assumed) ?? planMatrix(file, [assumed], purpose);
  const { line, cells } = file.head[Math.max(0, likeliest)];
  throw file.fault(
    "no-header",
    line,
    `found neither the columns source and target nor a matrix whose rows and columns share labels. The row holds ` +
      `${listColumns(headersOf(cells))}. For a list, name the columns with ${flag("sourceColumn")}, ` +
      `${flag("targetColumn")} and ${flag("valueColumn")}; for a matrix, give ${flag("layout")} matrix. ` +
      `Add ${flag("headerRow")} 0 if there is no header.`,
  );
}

function isPlainList(file: TableFile, at: number | undefined): boolean {
  const names = at === undefined || at < 0 ? [] : headersOf(file.head[at].cells);
  return names.includes("source") && names.includes("target");
}

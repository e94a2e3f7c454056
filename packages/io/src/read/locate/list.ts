import { isEmpty } from "../../source/grid.js";
import { isNumber } from "../amounts/parse-number.js";
import { asArgument, quote } from "../table/cell-text.js";
import { headersOf } from "../table/column-names.js";
import type { TableFile } from "../table/table-file.js";
import { guessEnds, guessValue, holdsCodes, likeliestValues } from "./guesses.js";
import { Header, headerCandidates, shows } from "./header.js";
import type { ListPlan, Purpose } from "./plan.js";
import { RowFilter } from "./row-filter.js";

/** The place in the file's head of the first row that names a source and a target. */
export function findListHeader(file: TableFile): number | undefined {
  const { sourceColumn, targetColumn } = file.options;
  return headerCandidates(file).find((at) => {
    if (at < 0) return true;
    const names = headersOf(file.head[at].cells);
    return shows(names, "source", sourceColumn) && shows(names, "target", targetColumn);
  });
}

/** Plans a table with one pair in each row, whose header is at `at` in the file's head. */
export function planList(file: TableFile, at: number, purpose: Purpose): ListPlan {
  const header = new Header(file, at);
  const { flag, matrixRows } = file.options;
  if (purpose !== "km" && matrixRows === "targets") {
    const cure = "Leave it out, and name the ends with --source-column and --target-column.";
    throw file.fault("bad-option", header.line, `--matrix-rows is for a matrix, and this is a list. ${cure}`);
  }
  // The user's names go first, so that no column of theirs is recognised as something else.
  const split = header.named("split", "split", purpose === "known");
  const named = [header.namedParts("sourceColumn", "source"), header.namedParts("targetColumn", "target")];
  const label = purpose === "km" ? "km" : "value";
  const namedValue = header.named("valueColumn", label);
  const found = ENDS.map((end, at) => named[at] ?? [header.recognised(end, end, `${end}Column`) ?? []].flat());
  const [source, target] = purpose === "known" ? groupAndNode(header, found) : guessEnds(file, header, found);
  for (const [at, end] of ENDS.entries()) {
    if ([source, target][at].length > 0) continue;
    const matrix = header.rest().length > 2 ? `, or give ${flag("layout")} matrix if the columns are nodes` : "";
    throw header.fault(`no column holds the ${end}. Name it with ${flag(`${end}Column`)}${matrix}.`);
  }
  const value = chooseValue(file, header, purpose, namedValue, Math.max(...source, ...target));
  if (typeof value === "number") refuseDataAsHeader(file, header, source[0], value);
  // Both ends may share a part, as sectors within one region do.
  const others = [split, value].filter((column) => typeof column === "number");
  const isShared = others.some((column) => [...source, ...target].includes(column));
  if (isShared || source.join() === target.join() || split === value)
    throw header.fault("one column was named for two roles.");

  file.findings.otherColumns = header.rest().map((column) => header.names[column]);
  const where = RowFilter.of(file, (name) => header.find(name, "where"));
  const plan = { layout: "list", header, split, where, source, target, value } as const;
  if (typeof value !== "number") return { ...plan, captions: [] };
  const under = file.head[header.first]?.cells ?? [];
  return { ...plan, captions: [header.names[value], isEmpty(under[source[0]]) ? file.text(under[value]) : ""] };
}

const ENDS = ["source", "target"] as const;

/** Under `group,id` or `id,group`, the first is the source. */
function groupAndNode(header: Header, found: readonly number[][]): number[][] {
  return found.map((columns, end) => {
    const free = header.rest().find((column) => /^(?:id|group)$/.test(roleOf(header.names[column])));
    return columns.length > 0 || free === undefined ? columns : [header.take(free, ENDS[end])];
  });
}

function roleOf(name: string): string {
  return (["id", "group"] as const).find((role) => shows([name], role, undefined)) ?? "";
}

function chooseValue(
  file: TableFile,
  header: Header,
  purpose: Purpose,
  named: number | undefined,
  lastEnd: number,
): ListPlan["value"] {
  const { countRows, flag } = file.options;
  const [role, label] = purpose === "km" ? (["km", "km"] as const) : (["flow", "value"] as const);
  if (countRows && role === "flow") {
    if (named === undefined) return { always: 1 };
    throw file.fault(
      "bad-option",
      null,
      "--count-rows takes the place of a column of values. Leave out that or --value-column.",
    );
  }
  const suits = (column: number): boolean => !holdsCodes(header, column);
  const value =
    named ?? header.recognised(role, label, "valueColumn", suits) ?? guessValue(file, header, label, lastEnd);
  if (value !== undefined) return value;
  const likeliest = likeliestValues(header, header.rest());
  if (purpose === "known" && likeliest === undefined) return { always: "" };
  const example = likeliest === undefined ? "" : ` ${asArgument(header.names[likeliest])} or another`;
  const cures = [`name one with ${flag("valueColumn")}${example}`];
  if (role === "flow") cures.splice(example ? 1 : 0, 0, "count each row as 1 with --count-rows");
  throw header.fault(`no column holds the ${label}: ${cures.join(", or ")}.`);
}

/** Columns that are named by number fit any row, so a first row of data would pass for the header. */
function refuseDataAsHeader(file: TableFile, header: Header, source: number, value: number): void {
  const { headerRow, flag } = file.options;
  const { names, line } = header;
  if (headerRow !== undefined || !line || !isNumber(names[value])) return;
  const isPeriod =
    /^(?:19|20)\d\d$/.test(names[value]) && !header.sample(source).some((cell) => file.text(cell) === names[source]);
  if (isPeriod || file.options.valueColumn === names[value]) return;
  const cure = `Give ${flag("headerRow")} 0 if there is no header, or ${flag("headerRow")} ${line} if this is it.`;
  throw file.fault(
    "no-header",
    line,
    `the header would have the number ${quote(names[value])} over the values. ${cure}`,
  );
}

import { nameSome } from "@regrain/core";
import { isEmpty } from "../../source/grid.js";
import { isWithheld } from "../amounts/amounts.js";
import { isNumeric } from "../amounts/parse-number.js";
import { headersOf, isColumnName } from "../locate/column-names.js";
import { Header, headerCandidates, shows } from "../locate/header.js";
import type { TableFile } from "../table/table-file.js";
import { readBody } from "./body.js";
import { EXCLUDED } from "./pair-collector.js";
import { keeps, type PairJob, type PairSplits } from "./pair-job.js";
import { Splits } from "./splits.js";
import { UnusedColumns } from "./unused-columns.js";

/** The place in the file's head of the first row that names a source and a target. */
export function findListHeader(file: TableFile): number | undefined {
  const { sourceColumn, targetColumn } = file.options;
  return headerCandidates(file).find((at) => {
    if (at < 0) return true;
    const names = headersOf(file.head[at].cells);
    return shows(names, "source", sourceColumn) && shows(names, "target", targetColumn);
  });
}

/** Reads a table with one pair in each row. */
export async function readPairList(job: PairJob, at: number): Promise<PairSplits> {
  const { file, amounts } = job;
  const header = new Header(file, at);
  const { split, source, target, value } = chooseColumns(job, header);
  const rest = header.rest();
  file.findings.otherColumns = rest.map((column) => header.names[column]);
  const unused = job.role === "flow" && rest.length > 0 ? new UnusedColumns(file, header.names, rest) : undefined;
  if (job.role === "flow" && file.options.matrixRows === "targets") {
    const cure = "Leave it out, and name the ends with --source-column and --target-column.";
    throw file.fault("bad-option", header.line, `--matrix-rows is for a matrix, and this is a list. ${cure}`);
  }

  const splits = new Splits(file, split, job.collector);
  await readBody(file, header, {
    keys: split === undefined ? [source, target] : [source, target, split],
    numbers: [value],
    take(row): void {
      const { cells, line } = row;
      const pairs = splits.of(row);
      const from = pairs.node(cells[source], line);
      const to = pairs.node(cells[target], line);
      if (from === EXCLUDED || to === EXCLUDED) return;
      const withheld = job.keepsSuppressed && isWithheld(cells[value]);
      const amount = withheld ? Number.NaN : amounts.read(cells[value], line);
      if (!withheld && !keeps(job, amount)) return;
      unused?.note(pairs, cells);
      pairs.add(from, to, amount, line);
    },
  });
  const under = file.head[header.first]?.cells ?? [];
  const captions = [header.names[value], isEmpty(under[source]) ? file.text(under[value]) : ""];
  return { splits, unused, captions };
}

function chooseColumns(
  { file, role }: PairJob,
  header: Header,
): { split?: number; source: number; target: number; value: number } {
  const { flag } = file.options;
  const label = role === "flow" ? "value" : "km";
  // The user's names go first, so that no column of theirs is recognised as something else.
  const split = role === "flow" ? header.named("split", "split") : undefined;
  let source = header.named("sourceColumn", "source");
  let target = header.named("targetColumn", "target");
  let value = header.named("valueColumn", label);
  const next = (name: string): number | undefined =>
    header.line === null && header.rest().length > 0 ? header.take(header.rest()[0], name) : undefined;
  source ??= header.recognised("source", "source", "sourceColumn") ?? next("source");
  target ??= header.recognised("target", "target", "targetColumn") ?? next("target");
  value ??= header.recognised(role, label, "valueColumn") ?? next(label) ?? soleCandidate(file, header, label);
  if (source === undefined) throw header.fault(`no column holds the source. Name it with ${flag("sourceColumn")}.`);
  if (target === undefined) throw header.fault(`no column holds the target. Name it with ${flag("targetColumn")}.`);
  if (value === undefined) throw header.fault(`no column holds the ${label}. Name it with ${flag("valueColumn")}.`);
  if (new Set([split, source, target, value]).size < 4) throw header.fault("one column was named for two roles.");
  return { split, source, target, value };
}

/** The only column left is the value, if it holds numbers and its header does not say that they are something else. */
function soleCandidate(file: TableFile, header: Header, label: string): number | undefined {
  const [column, rival] = header.rest();
  if (column === undefined || rival !== undefined || isColumnName(header.names[column])) return undefined;
  const cell = file.head[header.first]?.cells[column];
  if (isEmpty(cell) || !isNumeric(cell)) return undefined;
  const cure = `Give ${file.options.flag("valueColumn")} to confirm it.`;
  file.warn("column-guessed", header.line, `took ${nameSome([header.names[column]])} as the ${label}. ${cure}`);
  return header.take(column, label);
}

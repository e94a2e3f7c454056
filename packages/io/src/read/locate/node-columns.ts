import { headersFor } from "@regrain/core/internal";
import { filledWidth } from "../../source/grid.js";
import { columnsFor, headersOf, isColumnName, isIndexName, WEAK_ID_TIER } from "../table/column-names.js";
import type { TableFile } from "../table/table-file.js";
import { Header, headerCandidates, likeliestHeader, shows } from "./header.js";
import { RowFilter } from "./row-filter.js";

export const STRENGTHS = ["strength", "strengthOut", "strengthIn"] as const;
export const COORDINATES = ["lat", "lon"] as const;

export type NumberRole = (typeof STRENGTHS)[number] | (typeof COORDINATES)[number];

export interface NodeColumns {
  readonly header: Header;
  /** More than one column if they spell the id together. */
  readonly id: readonly number[];
  readonly where?: RowFilter;
  readonly split?: number;
  readonly numbers: ReadonlyMap<NumberRole, number>;
  /** The column for each key of `NodeTable.columns`. A column may have two keys. */
  readonly texts: ReadonlyMap<string, number>;
  /** The columns among `texts` that the caller wants as numbers. */
  readonly figures: ReadonlySet<number>;
}

export function findNodeColumns(file: TableFile, numberColumns: readonly string[]): NodeColumns {
  const header = new Header(file, findNodeHeader(file));
  const { names } = header;
  const label = (role: string): string => role.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`);
  // The user's names go first, so that no column of theirs is recognised as something else.
  const split = header.named("split", "split", true);
  let id = header.namedParts("idColumn", "id");
  let group = header.named("groupColumn", "group");
  let name = header.named("nameColumn", "name");
  const roles = [...STRENGTHS, ...COORDINATES];
  const named = roles.map((role) => header.named(`${role}Column`, label(role)));
  const numbers = new Map(
    roles.flatMap((role, at) => {
      const column = named[at] ?? header.recognised(role, label(role), `${role}Column`);
      return column === undefined ? [] : [[role, column] as const];
    }),
  );
  const figures = new Map(numberColumns.flatMap((key) => figureColumn(file, header, key)));
  id ??= [idColumn(file, header) ?? []].flat();
  if (id.length === 0) throw header.fault("no column holds the id. Name it with --id-column.");
  group ??= header.recognised("group", "group");
  name ??= header.recognised("name", "name");

  file.findings.otherColumns = header.rest().map((column) => names[column]);
  const texts = new Map<string, number>();
  const numeric = new Set(numbers.values());
  for (const [column, key] of names.entries()) {
    if ((numeric.has(column) && ![...figures.values()].includes(column)) || isIndexName(key)) continue;
    if (texts.has(key)) {
      const message = `two columns are called ${JSON.stringify(key)}. Rename or remove one.`;
      throw file.fault("ambiguous-column", header.line, message);
    }
    texts.set(key, column);
  }
  if (group !== undefined) texts.set("group", group);
  if (name !== undefined) texts.set("name", name);
  for (const [key, column] of figures) texts.set(key, column);
  const where = RowFilter.of(file, (name) => header.find(name, "where"));
  return { header, id, where, split, numbers, texts, figures: new Set(figures.values()) };
}

function figureColumn(file: TableFile, header: Header, key: string): [string, number][] {
  const columns = headersFor(key, header.names);
  if (columns.length < 2) return columns.map((column) => [key, header.take(column, key)]);
  const message = `two columns could be ${JSON.stringify(key)}. Rename or remove one.`;
  throw file.fault("ambiguous-column", header.line, message);
}

function idColumn(file: TableFile, header: Header): number | undefined {
  const { names, line, first } = header;
  if (line === null) return header.rest().length > 0 ? header.take(header.rest()[0], "id") : undefined;
  const free = names.map((name, column) => (header.rest().includes(column) ? name : ""));
  const { tier, columns } = columnsFor("id", free);
  if (tier < WEAK_ID_TIER) return header.recognised("id", "id", "idColumn");
  // R and pandas keep ids in the unnamed first column, unless that merely counts the rows.
  const index = names.findIndex((name, column) => isIndexName(name) && (column === 0 || name !== ""));
  const labels = file.head.slice(first, first + 3).map(({ cells }) => file.text(cells[index]));
  const counts = labels.every((text) => /^(?:0|[1-9]\d*|)$/.test(text));
  if (index >= 0 && !counts) return header.take(index, "id");
  // `firm, sector, strength` is keyed by its first column.
  return columns.length > 0 && columns[0] === header.rest()[0] && (index < 0 || Number(labels[0]) <= 1)
    ? header.take(columns[0], "id")
    : undefined;
}

/** The first row that names an id, and is no title. */
function findNodeHeader(file: TableFile): number {
  const likeliest = likeliestHeader(file);
  const width = likeliest < 0 ? 0 : filledWidth(file.head[likeliest].cells);
  const found = headerCandidates(file).find((at) => {
    if (at < 0) return true;
    const names = headersOf(file.head[at].cells);
    if (file.options.idColumn !== undefined) return shows(names, "id", file.options.idColumn);
    const known = names.filter(isColumnName).length;
    return (
      known > 1 ||
      (known === 1 && filledWidth(names) >= width && (at === likeliest || columnsFor("id", names).tier < WEAK_ID_TIER))
    );
  });
  return found ?? likeliest;
}

import { formatNumber, unwrap } from "@regrain/core";
import { type Inspection, inspectFile, type TableSummary } from "@regrain/io";
import type { NetworkFlags, OutputFlags } from "../flags.js";
import { toJson } from "../print/outcome.js";
import { formatTable } from "../print/text.js";
import { readOptionsOf } from "../read-flags.js";

const DELIMITERS: Readonly<Record<string, string>> = { ",": "comma", ";": "semicolon", "\t": "tab", " ": "spaces" };

const SKIPPED: Readonly<Record<keyof Inspection["skipped"], string>> = {
  titles: "title row",
  blank: "blank row",
  notes: "note",
  excluded: "excluded id",
  totals: "total",
  badCells: "bad cell",
};

const COUNTS: Readonly<Record<Exclude<keyof TableSummary, "split">, string>> = {
  nodes: "nodes",
  groups: "groups",
  links: "links",
  selfLoops: "self-loops",
  total: "total",
};

export async function inspectCommand(path: string, flags: NetworkFlags & OutputFlags): Promise<void> {
  const { split, directed = false } = flags;
  const inspection = unwrap(await inspectFile(path, { ...readOptionsOf(flags), split, directed }));
  process.stdout.write(flags.json ? toJson(inspection) : `${describe(inspection)}\n\n${count(inspection, directed)}\n`);
  for (const { code, message } of inspection.warnings) console.error(`warning (${code}): ${message}`);
}

function describe(inspection: Inspection): string {
  const { file, kind, layout, format, gzipped, encoding, delimiter, sheet, sheets, headerRow, skipped } = inspection;
  const quoted = (names: readonly string[]): string => names.map((name) => JSON.stringify(name)).join(", ");
  const skips = entriesOf(SKIPPED).flatMap(([key, noun]) =>
    skipped[key] > 0 ? [`${formatNumber(skipped[key])} ${noun}${skipped[key] > 1 ? "s" : ""}`] : [],
  );
  const facts = {
    File: file,
    Holds: kind === "nodes" ? "nodes" : `${kind === "edges" ? "flows" : "distances"}, as a ${layout}`,
    Format: format + (gzipped ? ", gzipped" : ""),
    Sheet: sheet && `${quoted([sheet])}, of ${quoted(sheets ?? [])}`,
    Encoding: encoding,
    Delimiter: delimiter && (DELIMITERS[delimiter] ?? delimiter),
    Decimals: inspection.decimal,
    Header: headerRow && `${format === "text" ? "line" : "row"} ${headerRow}`,
    Columns: Object.entries(inspection.columns)
      .map(([role, name]) => `${role} = ${quoted([name])}`)
      .join(", "),
    Others: quoted(inspection.otherColumns),
    Rows: formatNumber(inspection.dataRows),
    Skipped: skips.join(", ") || "nothing",
  };
  return Object.entries(facts)
    .flatMap(([label, value]) => (value ? [label.padEnd(11) + value] : []))
    .join("\n");
}

function count({ kind, tables }: Inspection, directed: boolean): string {
  const shown = entriesOf(COUNTS).filter(([key]) => tables[0][key] !== null);
  const isSplit = tables[0].split !== null;
  // All digits, so that the total can be checked against the source's own.
  const figure = (value: number | null): string =>
    (value ?? 0).toLocaleString("en-US", { maximumSignificantDigits: 15 });
  return formatTable({
    title: kind === "edges" ? `Read as ${directed ? "directed" : "undirected"}` : "Read",
    header: [
      ...(isSplit ? ["split"] : []),
      ...shown.map(([key, name]) => (kind === "distances" && key === "links" ? "pairs" : name)),
    ],
    rows: tables.map((table) => [
      ...(table.split === null ? [] : [table.split]),
      ...shown.map(([key]) => figure(table[key])),
    ]),
    labelColumns: isSplit ? 1 : 0,
    brief: true,
  });
}

function entriesOf<K extends string>(record: Readonly<Record<K, string>>): [K, string][] {
  return Object.entries(record) as [K, string][];
}

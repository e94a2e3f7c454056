import { formatNumber, nameSome, type SavedModel, unwrap } from "@regrain/core";
import { type Inspection, inspectFile, readModel, type TableSummary } from "@regrain/io";
import { toJson } from "@regrain/toolkit/internal";
import type { NetworkFlags, OutputFlags } from "../flags.js";
import { ProgressLine } from "../print/progress.js";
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
  suppressed: "suppressed",
};

export async function inspectCommand(path: string, flags: NetworkFlags & OutputFlags): Promise<void> {
  const { split, directed = false } = flags;
  const progress = new ProgressLine();
  progress.step(`Reading ${path}`);
  const result = await inspectFile(path, { ...readOptionsOf(flags), split, directed });
  // Standard input cannot be read again.
  if (result._tag === "Left" && result.left.code === "json-file" && path !== "-") {
    const model = summariseModel(path, unwrap(await readModel(path)));
    progress.clear();
    process.stdout.write(flags.json ? toJson(model) : `${describeModel(model)}\n`);
    return;
  }
  progress.clear();
  const inspection = unwrap(result);
  process.stdout.write(flags.json ? toJson(inspection) : `${describe(inspection)}\n\n${count(inspection, directed)}\n`);
  for (const { code, message } of inspection.warnings) console.error(`warning (${code}): ${message}`);
}

function describe(inspection: Inspection): string {
  const { file, kind, layout, format, gzipped, encoding, delimiter, sheet, sheets, headerRow, skipped } = inspection;
  const quoted = (names: readonly string[]): string => names.map((name) => JSON.stringify(name)).join(", ");
  const skips = entriesOf(SKIPPED).flatMap(([key, noun]) =>
    skipped[key] > 0 ? [`${formatNumber(skipped[key])} ${noun}${skipped[key] > 1 ? "s" : ""}`] : [],
  );
  const { labels, margins, member, parts, lastRow, filteredRows, joinedLabels } = inspection;
  if (filteredRows) skips.push(`${formatNumber(filteredRows)} that fail --where`);
  const line = format === "text" ? "line" : "row";
  const isLevelled = labels !== undefined && labels.rows.length > 1;
  return formatFacts({
    File: member === undefined ? file : `${quoted([member])} in ${file}`,
    Holds: kind === "nodes" ? "nodes" : `${kind === "edges" ? "flows" : "distances"}, as a ${layout}`,
    Format: format + (gzipped ? ", gzipped" : "") + (parts ? `, in ${formatNumber(parts)} parts` : ""),
    Sheet: sheet && `${quoted([sheet])}, of ${quoted(sheets ?? [])}`,
    Encoding: encoding,
    Delimiter: delimiter && (DELIMITERS[delimiter] ?? delimiter),
    Decimals: inspection.decimal,
    Header: headerRow && `${line} ${headerRow}`,
    Ends: lastRow && `${line} ${lastRow}`,
    Labels: isLevelled && `${line}s ${labels.rows.join(" + ")} and columns ${labels.columns.join(" + ")}, joined by _`,
    Joined: joinedLabels !== undefined && `the two spellings of ${formatNumber(joinedLabels)} nodes`,
    Columns: Object.entries(inspection.columns)
      .map(([role, name]) => `${role} = ${quoted([name])}`)
      .join(", "),
    Others: quoted(inspection.otherColumns),
    Rows: formatNumber(inspection.dataRows),
    Skipped: skips.join(", ") || (margins ? "" : "nothing"),
    Inputs: margins?.rows.length && `${nameSome(margins.rows)}, left out`,
    "Final uses": margins?.columns.length && `${nameSome(margins.columns)}, left out`,
  });
}

function formatFacts(facts: Readonly<Record<string, string | number | false | null | undefined>>): string {
  return Object.entries(facts)
    .flatMap(([label, value]) => (value ? [label.padEnd(11) + value] : []))
    .join("\n");
}

function count({ kind, tables }: Inspection, directed: boolean): string {
  const shown = entriesOf(COUNTS).filter(([key]) => tables.some((table) => typeof table[key] === "number"));
  const isSplit = tables[0].split !== null;
  // All digits, so that the total can be checked against the source's own.
  const figure = (value: number | null | undefined): string =>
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

interface ModelSummary extends Pick<SavedModel, "spec" | "split"> {
  readonly file: string;
  readonly kind: "model";
  readonly plugin: { readonly name: string; readonly version: string };
  readonly directed: boolean;
  readonly selfLoops: boolean;
  readonly nodes: number;
  readonly groups: number | null;
  readonly totalStrength: number;
  readonly parameters: SavedModel["fit"]["parameters"];
  readonly warnings: readonly never[];
}

function summariseModel(file: string, { spec, plugin, split, fit, given }: SavedModel): ModelSummary {
  const { size: nodes, directed, selfLoops, totalStrength } = given.layer;
  const layer = { directed, selfLoops, nodes, groups: given.partition?.groups ?? null, totalStrength };
  const { name, version } = plugin;
  return {
    file,
    kind: "model",
    spec,
    plugin: { name, version },
    split,
    ...layer,
    parameters: fit.parameters,
    warnings: [],
  };
}

function describeModel(model: ModelSummary): string {
  return formatFacts({
    File: model.file,
    Holds: "a saved model",
    Model: `${model.spec}, from ${model.plugin.name} ${model.plugin.version}`,
    Split: model.split,
    Network: `${model.directed ? "directed" : "undirected"}, ${model.selfLoops ? "with" : "without"} self-loops`,
    Nodes: formatNumber(model.nodes),
    Groups: model.groups && formatNumber(model.groups),
    Strength: `${formatNumber(model.totalStrength)} in all`,
    Fitted: Object.entries(model.parameters)
      .map(([name, value]) => `${name} = ${formatNumber(value)}`)
      .join(", "),
  });
}

function entriesOf<K extends string>(record: Readonly<Record<K, string>>): [K, string][] {
  return Object.entries(record) as [K, string][];
}

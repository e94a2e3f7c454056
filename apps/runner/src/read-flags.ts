// Keep this file light: `--help` loads it.
import type { ReadOptions } from "@regrain/io";
import { Option } from "commander";
import { oneOf, repeated, single, under, wholeNumber } from "./flags.js";

type Key = Exclude<keyof ReadOptions, "split" | "directed">;
type Flag = (name: string) => Option;

function text(value: string, description: string, parse?: (text: string) => unknown): Flag {
  return (name): Option => single(`${name} <${value}>`, description, parse);
}

function toggle(description: string): Flag {
  return (name): Option => new Option(name, description);
}

function patterns(description: string): Flag {
  return (name): Option => repeated(`${name} <pattern>`, description);
}

const column = (description: string): Flag => text("name", description);

const MARKS = new Map([
  [".", "point"],
  [",", "comma"],
]);

/** What each file has a flag of its own for. */
const FORM = {
  sheet: text("name", "of a workbook, or a file in a zip archive"),
  range: text("cells", "read only these, such as B2:F10, 2:10 or 12:"),
  encoding: text("name", "such as utf-8 or windows-1250"),
  delimiter: text("character", "or comma, semicolon, tab, space, pipe"),
  decimal: text("mark", "point or comma", (mark) => oneOf("point", "comma")(MARKS.get(mark) ?? mark)),
  headerRow: text("n", "the header's line, or 0 if there is none", wholeNumber(0)),
  where: (name): Option => repeated(`${name} <column=value>`, "keep only such rows, or with != the others; repeatable"),
  select: patterns("keep only ids that match, such as '31*'; repeatable"),
  exclude: patterns("leave out ids that match, such as 'T*'; repeatable"),
} satisfies Partial<Record<Key, Flag>>;

const PAIRS = {
  layout: text("layout", "list or matrix", oneOf("list", "matrix")),
  sourceColumn: column("a header, or a column's number; A+B joins two"),
  targetColumn: column("likewise"),
  valueColumn: column("a header, or a column's number"),
  joinLabels: toggle("read sources and targets that differ in a prefix, case or zeros as the same nodes"),
} satisfies Partial<Record<Key, Flag>>;

const FLOWS = {
  countRows: toggle("count each row of a list as 1"),
  matrixRows: text("end", "what a matrix's rows are: sources or targets", oneOf("sources", "targets")),
} satisfies Partial<Record<Key, Flag>>;

const DISTANCES = {
  distancesUnit: text("unit", "km, m, mi or nmi", oneOf("km", "m", "mi", "nmi")),
} satisfies Partial<Record<Key, Flag>>;

const NODE_COLUMNS = {
  idColumn: column("a header, or a column's number; A+B joins two"),
  groupColumn: column("a header, or a column's number"),
  nameColumn: column("likewise"),
  strengthColumn: column("likewise"),
  strengthOutColumn: column("likewise"),
  strengthInColumn: column("likewise"),
  latColumn: column("likewise"),
  lonColumn: column("likewise"),
} satisfies Partial<Record<Key, Flag>>;

const DOUBTS = {
  dropBadCells: toggle("leave out negative, suppressed, empty and non-numeric cells, and count them"),
  keepTotals: toggle("take rows and columns that look like totals as nodes"),
  keepMargins: toggle("take the final demand and value added of an input-output table as nodes"),
  mirrored: text(
    "how",
    "for pairs listed both ways: once, half (the diagonal is doubled too) or sum",
    oneOf("once", "half", "sum"),
  ),
} satisfies Partial<Record<Key, Flag>>;

function build(flags: Readonly<Record<string, Flag>>, prefix = ""): Option[] {
  return Object.entries(flags).map(([key, flag]) =>
    flag(`--${prefix}${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`),
  );
}

/** The flags that say how to read input files. */
export const readFlags = (): Option[] => [
  ...under("Reading any file:", build(DOUBTS)),
  ...under("Reading the flows (for the other files: --nodes-sheet, --distances-sheet and so on):", [
    ...build(FORM),
    ...build(PAIRS),
    ...build(FLOWS),
  ]),
  ...under("Reading the nodes:", build(NODE_COLUMNS)),
  ...under("Reading the distances:", build(DISTANCES)),
  // The headings above stand for these, which would double the help.
  ...[...build(FORM, "nodes-"), ...build({ ...FORM, ...PAIRS }, "distances-")].map((option) => option.hideHelp()),
];

const READ_KEYS: ReadonlySet<string> = new Set(readFlags().map((option) => option.attributeName()));

export const isReadFlag = (option: Option): boolean => READ_KEYS.has(option.attributeName());

/** Picks the reading options out of a command's parsed flags. */
export function readOptionsOf(flags: object): ReadOptions {
  return Object.fromEntries(Object.entries(flags).filter(([key]) => READ_KEYS.has(key)));
}

import { recordSplitter, SPACES } from "./records.js";

const CANDIDATES: readonly string[] = ["\t", ";", ",", "|", SPACES];

/** How a file's first lines look when they are split one way. */
interface Trial {
  readonly delimiter: string;
  /** The commonest number of cells, and how many lines have it. */
  readonly width: number;
  readonly lines: number;
  /** The most column names that any one line shows. */
  readonly names: number;
}

/** The delimiter that reveals a header, or else the one that gives most lines the same number of cells. */
export function detectDelimiter(lines: readonly string[], isColumnName: (cell: string) => boolean): string {
  const trials = CANDIDATES.map((delimiter) => trial(lines, delimiter, isColumnName));
  const marks = trials.slice(0, -1);
  const spaces = trials.slice(-1);
  const even = Math.max(...marks.map((mark) => mark.lines)) / 2;
  const named = Math.max(2, ...marks.map((mark) => mark.names));
  // Titles and names hold spaces and commas, and so do numbers; they seldom hold a tab or a semicolon.
  const choice =
    marks.find(({ names }) => names === named) ??
    marks.find(({ width, lines }) => width >= 3 && lines > even) ??
    marks.find(({ names, lines }) => names > 0 && lines > even) ??
    spaces.find(({ names, width, lines }) => names >= 2 || (width >= 3 && lines > even)) ??
    marks.find(({ lines }) => lines > even);
  return choice?.delimiter ?? ",";
}

function trial(lines: readonly string[], delimiter: string, isColumnName: (cell: string) => boolean): Trial {
  const split = recordSplitter(delimiter);
  const rows = lines.map((line) => split(line)).filter((cells) => typeof cells !== "string");
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  // A sentence is no header, though its words be "from" and "to".
  const headers = rows.filter(({ length }) => length > 1 && (delimiter !== SPACES || Math.abs(length - width) <= 1));
  const names = headers.map((cells) => cells.slice(0, 100).filter(isColumnName).length);
  return { delimiter, width, lines: count, names: Math.max(0, ...names) };
}

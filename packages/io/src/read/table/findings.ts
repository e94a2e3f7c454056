/** How a file was understood, in plain data. Each stage adds its part, and `regrain inspect` prints it. */
export interface Findings {
  layout: "list" | "matrix";
  headerRow: number | null;
  decimal: "point" | "comma" | null;
  /** The header of the column that plays each role. */
  columns: Record<string, string>;
  otherColumns: string[];
  dataRows: number;
  skipped: { titles: number; blank: number; notes: number; excluded: number; totals: number; badCells: number };
  /** Where a matrix has its labels: lines of the file, and columns from 1. Several of each are joined. */
  labels?: { rows: number[]; columns: number[] };
  /** The table's last line, if another table follows it. */
  lastRow?: number;
  /** The rows that failed a condition of `where`. */
  filteredRows?: number;
  /** How many nodes had one spelling as a source and another as a target. */
  joinedLabels?: number;
  /** What stood around the intermediate block of an input-output table. */
  margins?: { rows: string[]; columns: string[] };
}

export function noFindings(): Findings {
  return {
    layout: "list",
    headerRow: null,
    decimal: null,
    columns: {},
    otherColumns: [],
    dataRows: 0,
    skipped: { titles: 0, blank: 0, notes: 0, excluded: 0, totals: 0, badCells: 0 },
  };
}

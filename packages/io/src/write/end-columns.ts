import type { Column } from "./column.js";

/** Columns with a value per node, which describe a link's ends. */
export type EndColumns = Readonly<Record<End, Readonly<Record<string, Column>>>>;

export type End = "source" | "target";

export const ENDS: readonly End[] = ["source", "target"];
export const NO_END_COLUMNS: EndColumns = { source: {}, target: {} };

/** As a table of links has them: `source_name`, and so on. */
export function listEndColumns(columns: EndColumns): { name: string; end: End; column: Column }[] {
  return ENDS.flatMap((end) =>
    Object.entries(columns[end]).map(([name, column]) => ({ name: `${end}_${name}`, end, column })),
  );
}

import { quote } from "../table/cell-text.js";
import type { Line, Pairs } from "../table/pairs.js";
import type { TableFile } from "../table/table-file.js";

/** Refuses a label that stands twice on one side of a matrix, unless it is `excused`. */
export function refuseRepeats(file: TableFile, { ids, axes }: Pairs, excused?: (label: string) => boolean): void {
  for (const [side, lines] of Object.entries({ row: axes?.rows ?? [], column: axes?.columns ?? [] })) {
    const seen = new Map<string, Line>();
    for (const line of lines) {
      const label = ids[line.node];
      const earlier = seen.get(label);
      seen.set(label, line);
      if (!earlier || excused?.(label)) continue;
      const { flag } = file.options;
      const where = side === "row" ? `is also on ${file.place(earlier.line)}` : "stands twice";
      const stacked =
        side === "row" ? ` If a column tells stacked tables apart, name it in --split or ${flag("where")}.` : "";
      const cure = `Give each ${side} its own label, or leave it out with ${flag("exclude")}.${stacked}`;
      throw file.fault("repeated-id", line.line, `the ${side} ${quote(label)} ${where}. ${cure}`);
    }
  }
}

import type { Table } from "@regrain/report/tables";

const WIDTH = 110;

/** Breaks a paragraph between words. */
export function wrap(text: string, indent = ""): string {
  const room = Math.min(WIDTH, process.stdout.columns || WIDTH) - indent.length;
  const lines = text.match(new RegExp(`\\S.{0,${Math.max(20, room) - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lines.map((line) => indent + line.trimEnd()).join("\n");
}

export function formatTable({ title, note, header, rows, footer, labelColumns }: Table): string {
  const all = [header, ...rows, ...(footer ? [footer] : [])];
  const widths = header.map((_, column) => all.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0));
  const line = (row: readonly string[]): string =>
    row
      .map((cell, column) => (column < labelColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
      .join("  ")
      .trimEnd();
  const rule = line(widths.map((width) => "─".repeat(width)));
  return [
    title,
    line(header),
    rule,
    ...rows.map(line),
    ...(footer ? [rule, line(footer)] : []),
    ...(note ? [wrap(note)] : []),
  ].join("\n");
}

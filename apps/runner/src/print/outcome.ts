import path from "node:path";
import type { Warning } from "@regrain/core";
import type { Table } from "@regrain/report/tables";
import type { OutputFlags } from "../flags.js";
import { formatTable, wrap } from "./text.js";

/** What a command has to say, for scripts and for people. */
export interface Outcome {
  readonly summary: { readonly warnings: readonly Warning[] };
  readonly sentences: readonly string[];
  readonly tables: readonly Table[];
  readonly hasReport: boolean;
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

export function printOutcome({ summary, sentences, tables, hasReport }: Outcome, { json, out }: OutputFlags): void {
  if (json) process.stdout.write(toJson(summary));
  else console.log([wrap(sentences.join(" ")), ...tables.filter(({ brief }) => brief).map(formatTable)].join("\n\n"));

  for (const { code, message } of summary.warnings) {
    const text = `warning (${code}): ${message}`;
    console.error(process.stderr.isTTY ? `\n${wrap(text)}` : text);
  }
  if (json) return;
  if (out === undefined)
    console.log(`\nAdd --out DIR for ${hasReport ? "the report and " : ""}the tables at full precision.`);
  else console.log(hasReport ? `\nReport: ${path.resolve(out, "report.html")}` : `\nWritten to ${path.resolve(out)}`);
}

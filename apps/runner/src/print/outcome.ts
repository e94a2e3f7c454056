import path from "node:path";
import type { Table } from "@regrain/report/tables";
import { type Summarised, toJson } from "@regrain/toolkit/internal";
import type { OutputFlags } from "../flags.js";
import { formatTable, wrap } from "./text.js";

/** What a command has to say to people. Scripts get the job's summary. */
export interface Account {
  readonly sentences: readonly string[];
  readonly tables: readonly Table[];
}

interface Outcome extends Summarised, Account {
  readonly hasReport: boolean;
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

// Writes the report of the public API to api/. With --check it writes nothing, and fails if the report is out of date.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { commandReport } from "./lib/command-report.mjs";
import { conclude } from "./lib/report.mjs";
import { typeReports } from "./lib/type-reports.mjs";
import { ROOT } from "./lib/workspace.mjs";

const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;
const committed = path.join(ROOT, "api");
const scratch = mkdtempSync(path.join(tmpdir(), "regrain-api-"));
try {
  const current = path.join(scratch, "api");
  mkdirSync(current);
  const reports = [...typeReports(scratch), ["cli.api.md", await commandReport()]];
  for (const [name, text] of reports) writeFileSync(path.join(current, name), text);
  if (check) {
    const { status } = spawnSync("git", ["--no-pager", "diff", "--no-index", committed, current], { stdio: "inherit" });
    const advice = "The public API differs from its report. If you mean that, run `pnpm api` and commit api/.";
    conclude(status === 0 ? [] : [advice], "The public API matches its report.");
  } else {
    rmSync(committed, { recursive: true, force: true });
    cpSync(current, committed, { recursive: true });
    console.log(`Wrote ${reports.length} reports to api/.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

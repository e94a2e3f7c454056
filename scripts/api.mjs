// Writes the report of the public API to api/. With --check it writes nothing, and fails if the report is out of date.
// With --release it also keeps the report as that of this version. It always fails if a release's promise is broken.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import * as core from "@regrain/core";
import { commandBreaks } from "./api/command-breaks.mjs";
import { commandReport } from "./api/command-report.mjs";
import { undocumented } from "./api/reference.mjs";
import { COMMAND_REPORT, modulesIn, readReports, writeReports } from "./api/report-files.mjs";
import { typeBreaks } from "./api/type-breaks.mjs";
import { typeReports } from "./api/type-reports.mjs";
import { conclude, stop } from "./lib/report.mjs";
import { ROOT, readManifest } from "./lib/workspace.mjs";

/** @import { Reports } from "./api/report-files.mjs" */

const COMMITTED = path.join(ROOT, "api");
const RELEASES = path.join(COMMITTED, "released");

/** @type {(version: string, current: Reports) => string[]} */
function breaksSince(version, current) {
  const released = readReports(path.join(RELEASES, version));
  const [before, after] = [released, current].map(
    (reports) => reports.get(COMMAND_REPORT) ?? stop(`${version} has no ${COMMAND_REPORT}.`),
  );
  const breaks = [...typeBreaks(modulesIn(released), modulesIn(current)), ...commandBreaks(before, after)];
  return breaks.map((problem) => `Since ${version}, ${problem}`);
}

/** @type {(current: Reports, scratch: string) => string[]} Prints the differences. */
function staleness(current, scratch) {
  writeReports(path.join(scratch, "committed"), readReports(COMMITTED));
  writeReports(path.join(scratch, "current"), current);
  const diff = ["--no-pager", "diff", "--no-index", "committed", "current"];
  const { status } = spawnSync("git", diff, { cwd: scratch, stdio: "inherit" });
  return status === 0
    ? []
    : ["The public API differs from its report. If you mean that, run `pnpm api` and commit api/."];
}

const { check, release } = parseArgs({ options: { check: { type: "boolean" }, release: { type: "boolean" } } }).values;
const thisRelease = path.join(RELEASES, readManifest(ROOT).version);
if (release && existsSync(thisRelease)) stop(`${path.relative(ROOT, thisRelease)} exists. Raise the version first.`);

const scratch = mkdtempSync(path.join(tmpdir(), "regrain-api-"));
try {
  const current = new Map([...typeReports(scratch), [COMMAND_REPORT, await commandReport()]]);
  const reference = readFileSync(path.join(ROOT, "docs/reference.md"), "utf8");
  const problems = [
    ...readdirSync(RELEASES).flatMap((version) => breaksSince(version, current)),
    ...undocumented(Object.keys(core), modulesIn(current).get("@regrain/core") ?? "", reference),
  ];
  if (check) problems.push(...staleness(current, scratch));
  else writeReports(COMMITTED, current);
  if (release && !check && problems.length === 0) writeReports(thisRelease, current);
  conclude(problems, `The ${current.size} reports in api/ are current, and keep all that was released.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

// Writes the tables of docs/models.md by running the built command on every reference case.
// With --check it writes nothing, and fails if the page is stale.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const PAGE = new URL("../docs/models.md", import.meta.url);
const COMMAND = fileURLToPath(new URL("../apps/runner/dist/bin.js", import.meta.url));
const [START, END] = ["<!-- model-table:start -->", "<!-- model-table:end -->"];

/** Each model, and whose it is. */
const MODELS = {
  wmsm: "paper",
  "wmsm:diagonal=exact": "ours",
  "wmsm-links": "ours",
  "wmsm-flows": "ours",
  "wmsm-dispersed": "ours",
  cremb: "paper",
  "wmsm-flows:calibrate=fine": "ours",
};
const SCORES = ["F1", "Brier", "Jaccard_w"];

function stop(message, status = 2) {
  console.error(message);
  process.exit(status);
}

/** Each case with its results in the order of MODELS. Cases that are splits of one file share a run. */
function runCases(shared) {
  const runs = new Map();
  return JSON.parse(readFileSync(join(shared, "reference/benchmarks.json"), "utf8")).map((reference) => {
    if (!runs.has(reference.arguments)) runs.set(reference.arguments, benchmark(reference.arguments, shared));
    const { results, failures } = runs.get(reference.arguments);
    const cells = [...results, ...failures].filter(({ split }) => split === reference.split);
    return {
      name: reference.name,
      isTrade: reference.arguments.includes("--edges trade/"),
      cells: Object.keys(MODELS).map((spec) => cells.find(({ model }) => model === spec)),
    };
  });
}

function benchmark(flags, shared) {
  const args = [COMMAND, "benchmark", ...flags.split(" "), "--model", ...Object.keys(MODELS), "--json"];
  const options = { cwd: join(shared, "data"), encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 };
  return JSON.parse(execFileSync(process.execPath, args, options));
}

function table(header, textColumns, rows) {
  const rule = header.map((_, column) => (column < textColumns ? "---" : "--:"));
  return [header, rule, ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function signedError(expected, links) {
  const percent = Math.round(100 * (expected / links - 1));
  return `${percent > 0 ? "+" : percent < 0 ? "−" : ""}${Math.abs(percent)}%`;
}

const isToldCount = (cell) => cell.given?.includes("links");
const label = (cell) => `\`${cell.model}\`${isToldCount(cell) ? " †" : ""}`;

function medianTable(cases) {
  const kinds = [true, false].map((isTrade) => cases.filter((each) => each.isTrade === isTrade));
  const rows = kinds.flatMap((some) =>
    some[0].cells.map((first, model) => {
      const scored = some.map(({ cells }) => cells[model].metrics).filter(Boolean);
      const of = (score) => scored.map((metrics) => metrics[score]);
      const figures = [median(of("RE_L")), Math.max(...of("RE_L")), ...SCORES.map((score) => median(of(score)))];
      const kind = model > 0 ? "" : `**${some[0].isTrade ? "Trade" : "Other"}** (${some.length})`;
      const failed = scored.length < some.length ? ` (fails on ${some.length - scored.length})` : "";
      return [kind, label(first) + failed, MODELS[first.model], ...figures.map((figure) => figure.toFixed(3))];
    }),
  );
  return table(["Cases", "Model", "From", "RE_L", "Worst RE_L", ...SCORES], 3, rows);
}

function caseTable(cases) {
  const rows = cases.flatMap(({ name, cells }) => {
    const { nodes, coarseNodes, links, gravityMismatch } = cells.find(({ metrics }) => metrics);
    const facts = [
      `**${name}**`,
      `${nodes} nodes, ${coarseNodes} groups`,
      `${links.toLocaleString("en-US")} links`,
      `mismatch ${gravityMismatch.toFixed(2)}`,
    ];
    return cells.map((cell, row) => [facts[row] ?? "", label(cell), ...figuresOf(cell)]);
  });
  return table(["Case", "Model", "Link error", "95% interval", ...SCORES], 2, rows);
}

function figuresOf({ metrics, code, expectedLinks, interval, links }) {
  if (!metrics) return [`fails: ${code}`, "", ...SCORES.map(() => "")];
  const range = interval?.expectedLinks.map((end) => signedError(end, links)).join(" to ") ?? "";
  return [signedError(expectedLinks, links), range, ...SCORES.map((score) => metrics[score].toFixed(3))];
}

const flags = process.argv.slice(2);
if (flags.some((flag) => flag !== "--check")) stop("Usage: node scripts/model-table.mjs [--check]");
if (!process.env.REGRAIN_SHARED) stop("Set REGRAIN_SHARED to the folder that holds data/ and reference/.");
if (!existsSync(COMMAND)) stop("The command is not built. Run `pnpm build` first.");
const page = readFileSync(PAGE, "utf8");
const [start, end] = [page.indexOf(START), page.indexOf(END)];
if (start < 0 || end < start) stop(`docs/models.md must hold ${START} and then ${END}.`);

const cases = runCases(resolve(process.env.REGRAIN_SHARED));
const parts = [START, "### Medians", medianTable(cases), "### Every case", caseTable(cases), ""];
const fresh = page.slice(0, start) + parts.join("\n\n") + page.slice(end);
if (!flags.includes("--check")) writeFileSync(PAGE, fresh);
else if (fresh !== page) stop("docs/models.md is stale. Run `node scripts/model-table.mjs` and commit the page.", 1);

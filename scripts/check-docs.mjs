// Runs the code in the Markdown files given (by default, all), and follows their relative links.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { readPage } from "./lib/markdown.mjs";
import { conclude } from "./lib/report.mjs";
import { prepareProject, runSample, samplesOf } from "./lib/samples.mjs";
import { ROOT } from "./lib/workspace.mjs";

function allPages() {
  const listing = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "*.md"], {
    cwd: ROOT,
  });
  return listing
    .toString()
    .split("\0")
    .filter(Boolean)
    .map((file) => path.join(ROOT, file))
    .filter((file) => existsSync(file));
}

/**
 * @param {string} link
 * @param {string} file
 */
function leadsSomewhere(link, file) {
  if (/^([a-z][a-z0-9+.-]*:|\/\/)/i.test(link)) return true;
  const [name, anchor] = link.split("#").map(decodeURIComponent);
  const target = name ? path.join(name.startsWith("/") ? ROOT : path.dirname(file), name) : file;
  if (!existsSync(target)) return false;
  return !anchor || !target.endsWith(".md") || readPage(target).anchors.includes(anchor);
}

const files = process.argv.length > 2 ? process.argv.slice(2).map((file) => path.resolve(file)) : allPages();
const project = mkdtempSync(path.join(tmpdir(), "regrain-docs-"));
try {
  prepareProject(project);
  const problems = [];
  let count = 0;
  for (const file of files) {
    const page = readPage(file);
    const samples = samplesOf(page);
    const name = path.relative(ROOT, file);
    count += samples.length;
    for (const link of page.links)
      if (!leadsSomewhere(link, file)) problems.push(`${name}: the link ${link} is broken`);
    for (const sample of samples) {
      const failure = runSample(sample, project);
      if (failure) problems.push(`${name}:${sample.line}: the sample fails: ${failure}`);
    }
  }
  conclude(problems, `In ${files.length} pages, all ${count} samples run and no relative link is broken.`);
} finally {
  rmSync(project, { recursive: true, force: true });
}

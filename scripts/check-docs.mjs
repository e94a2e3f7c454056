// Runs every `js` block of the Markdown files given (by default, all), and follows their relative links.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { readPage } from "./lib/markdown.mjs";
import { conclude } from "./lib/report.mjs";
import { publicPackages, ROOT, workspacePackages } from "./lib/workspace.mjs";

const SAMPLE_SECONDS = 120;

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
 * Makes a project that has the public packages, and the libraries that they use, such as graphology.
 * @param {string} project
 */
function linkPackages(project) {
  const folders = new Map(publicPackages().map(({ folder, manifest }) => [manifest.name, folder]));
  for (const { folder, manifest } of workspacePackages()) {
    for (const name of Object.keys({ ...manifest.dependencies, ...manifest.devDependencies })) {
      if (!folders.has(name)) folders.set(name, realpathSync(path.join(folder, "node_modules", name)));
    }
  }
  for (const [name, folder] of folders) {
    const link = path.join(project, "node_modules", name);
    mkdirSync(path.dirname(link), { recursive: true });
    symlinkSync(folder, link, "junction");
  }
}

/**
 * Each sample runs alone in an empty folder. Returns why it failed, if it did.
 * @param {string} code
 * @param {string} project
 */
function runSample(code, project) {
  const cwd = mkdtempSync(path.join(project, "sample-"));
  writeFileSync(path.join(cwd, "sample.mjs"), code);
  const { status, stderr, error } = spawnSync(process.execPath, ["sample.mjs"], {
    cwd,
    stdio: ["ignore", "ignore", "pipe"],
    timeout: SAMPLE_SECONDS * 1000,
  });
  return status === 0 ? undefined : `${error?.message ?? `exit status ${status}`}\n${stderr}`;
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
  linkPackages(project);
  const problems = [];
  let count = 0;
  for (const file of files) {
    const { samples, links } = readPage(file);
    const name = path.relative(ROOT, file);
    count += samples.length;
    for (const link of links) if (!leadsSomewhere(link, file)) problems.push(`${name}: the link ${link} is broken`);
    for (const { code, line } of samples) {
      const failure = runSample(code, project);
      if (failure) problems.push(`${name}:${line}: the sample fails: ${failure}`);
    }
  }
  conclude(problems, `In ${files.length} pages, all ${count} samples run and no relative link is broken.`);
} finally {
  rmSync(project, { recursive: true, force: true });
}

import { execFileSync, spawnSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "rolldown";
import { expect, test } from "vitest";
import { publicPackages } from "../scripts/lib/workspace.mjs";
import { ROOT, scratchFolder, writeFiles } from "./support.js";

const folder = scratchFolder();
const chromium = ["chromium", "chromium-browser", "google-chrome"].find(
  (name) => !spawnSync(name, ["--version"]).error,
);
if (!chromium) console.warn("Chromium is not on the PATH, so the browser bundle is built but not run.");

/** A script that runs the study on the built core, all plugins and one from outside, and hands `show` its outcome. */
function entry(show, locate = (file) => file) {
  const plugins = publicPackages().filter((found) => path.basename(path.dirname(found.folder)) === "plugins");
  const from = (...parts) => JSON.stringify(locate(path.join(...parts)));
  return `import * as core from ${from(ROOT, "packages/core/dist/index.js")};
    import example from ${from(ROOT, "apps/examples/dist/chung-lu.js")};
    import { study } from ${from(ROOT, "test/fixtures/study.mjs")};
    ${plugins.map((plugin, index) => `import p${index} from ${from(plugin.folder, "dist/index.js")};`).join("\n")}
    study(core, [${plugins.map((_, index) => `p${index}`)}, example]).then(${show}, (error) => (${show})(String(error)));`;
}

async function bundle() {
  writeFiles(folder, {
    "browser.js": entry("(outcome) => { document.body.textContent = encodeURIComponent(JSON.stringify(outcome)); }"),
    "page.html": '<!doctype html><meta charset="utf-8"><body><script src="bundle.js"></script></body>',
  });
  const complaints = [];
  await build({
    input: path.join(folder, "browser.js"),
    platform: "browser",
    output: { file: path.join(folder, "bundle.js"), format: "iife" },
    onLog: (_level, { code, message }) => code === "PLUGIN_TIMINGS" || complaints.push(message),
  });
  return complaints;
}

function runInChromium() {
  const flags = [
    "--headless",
    "--disable-gpu",
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND",
  ];
  // Chromium refuses to start as root with its sandbox.
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  const page = pathToFileURL(path.join(folder, "page.html")).href;
  const html = execFileSync(
    chromium,
    [...flags, `--user-data-dir=${path.join(folder, "profile")}`, "--virtual-time-budget=60000", "--dump-dom", page],
    { encoding: "utf8", stdio: "pipe", timeout: 150_000 },
  );
  expect(html, "the script did not finish").not.toContain("<script");
  return JSON.parse(decodeURIComponent(/<body>(.*)<\/body>/s.exec(html)[1].trim()));
}

test("core and the plugins bundle for a browser with no import left unresolved", async () => {
  expect(await bundle()).toEqual([]);
});

test.skipIf(!chromium)("every model, aggregator and metric gives in Chromium what it gives in Node", async () => {
  await bundle();
  writeFiles(folder, { "node.mjs": entry("(outcome) => console.log(JSON.stringify(outcome))", pathToFileURL) });
  const inNode = JSON.parse(execFileSync(process.execPath, [path.join(folder, "node.mjs")], { encoding: "utf8" }));
  const inBrowser = runInChromium();

  expect(inBrowser).toHaveProperty("results.length", inNode.cells);
  for (const [cell, { links, coarseNodes, metrics }] of inBrowser.results.entries()) {
    expect({ links, coarseNodes }).toEqual({ links: inNode.links, coarseNodes: inNode.results[cell].coarseNodes });
    // Engines may round exp() and log() differently.
    for (const [name, value] of Object.entries(inNode.results[cell].metrics)) {
      expect(metrics[name], name).toEqual(value === null ? null : expect.closeTo(value, 8));
    }
  }
});

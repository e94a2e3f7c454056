// Packs every public package, and checks what a user would get.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { pack } from "./lib/pnpm.mjs";
import { conclude } from "./lib/report.mjs";
import { publicPackages, ROOT, readManifest, tarballName } from "./lib/workspace.mjs";

const CORE = "@regrain/core";
/** These are installed alone, and supply core to all the others. */
const BRING_CORE = ["@regrain/cli", "@regrain/toolkit"];

/** @param {Uint8Array<ArrayBuffer>} tarball */
async function publintProblems(tarball) {
  const { messages, pkg } = await publint({ pack: { tarball: tarball.buffer }, level: "warning" });
  return messages.map((message) => `${formatMessage(message, pkg, { color: false })}`);
}

/** @param {import("@arethetypeswrong/core").Package} contents */
async function typeProblems(contents) {
  const result = await checkPackage(contents);
  if (!result.types) return ["it has no types"];
  // The packages are ES modules alone, so what require() and Node 10 would find is of no account.
  return result.problems
    .filter((problem) => !("resolutionKind" in problem && ["node10", "node16-cjs"].includes(problem.resolutionKind)))
    .filter((problem) => !("resolutionOption" in problem && problem.resolutionOption === "node10"))
    .map((problem) => `are-the-types-wrong: ${JSON.stringify(problem)}`);
}

/**
 * @param {import("@arethetypeswrong/core").Package} contents
 * @param {import("./lib/workspace.mjs").Manifest} manifest
 */
function contentProblems(contents, { name, license, engines, dependencies }) {
  const node = readManifest(ROOT).engines?.node;
  const lacking = ["README.md", "LICENSE"].filter((file) => !contents.fileExists(`/node_modules/${name}/${file}`));
  return [
    ...(engines?.node === node ? [] : [`engines.node must be "${node}", as at the root`]),
    ...lacking.map((file) => `it has no ${file}`),
    ...(license ? [] : ["package.json names no license"]),
    ...(dependencies?.[CORE] && !BRING_CORE.includes(name) ? [`${CORE} must be a peer dependency`] : []),
  ];
}

const folder = mkdtempSync(path.join(tmpdir(), "regrain-packages-"));
try {
  const packages = publicPackages();
  pack(folder, packages);
  const problems = [];
  for (const { manifest } of packages) {
    const tarball = new Uint8Array(readFileSync(path.join(folder, tarballName(manifest))));
    const contents = createPackageFromTarballData(tarball);
    const found = [
      ...contentProblems(contents, manifest),
      ...(await publintProblems(tarball)),
      ...(await typeProblems(contents)),
    ];
    problems.push(...found.map((problem) => `${manifest.name}: ${problem}`));
  }
  conclude(problems, `${packages.length} packages pass publint and are-the-types-wrong.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}

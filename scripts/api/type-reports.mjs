import { readFileSync } from "node:fs";
import path from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { publicPackages, ROOT } from "../lib/workspace.mjs";

/** For Regrain's own packages, and outside the promise. */
const INTERNAL = "/internal";

function entryPoints() {
  return publicPackages()
    .flatMap(({ folder, manifest }) =>
      Object.entries(manifest.exports ?? {}).flatMap(([subpath, target]) =>
        typeof target === "string"
          ? []
          : [{ folder, specifier: path.posix.join(manifest.name, subpath), types: path.join(folder, target.types) }],
      ),
    )
    .filter(({ specifier }) => !specifier.endsWith(INTERNAL));
}

/**
 * One report for each entry point of the built packages, by file name.
 * @param {string} scratch
 * @returns {[string, string][]}
 */
export function typeReports(scratch) {
  const entries = entryPoints();
  const files = entries.map(({ types }) => types);
  const compilerOptions = { target: "ES2023", module: "NodeNext", strict: true, skipLibCheck: true, types: ["node"] };
  /** @type {CompilerState | undefined} One compiler for all, which saves most of the time. */
  let compilerState;
  return entries.map(({ folder, specifier, types }) => {
    const reportFileName = `${specifier.replace("@regrain/", "").replaceAll("/", "-")}.api.md`;
    const config = ExtractorConfig.prepare({
      configObjectFullPath: undefined,
      packageJsonFullPath: path.join(folder, "package.json"),
      configObject: {
        projectFolder: ROOT,
        mainEntryPointFilePath: types,
        newlineKind: "lf",
        compiler: { overrideTsconfig: { compilerOptions, files } },
        apiReport: {
          enabled: true,
          reportFileName,
          reportFolder: scratch,
          reportTempFolder: scratch,
          // A type that is only reached through another is public too.
          includeForgottenExports: true,
        },
      },
    });
    compilerState ??= CompilerState.create(config, { additionalEntryPoints: files });
    Extractor.invoke(config, {
      compilerState,
      localBuild: true,
      messageCallback: (message) => {
        if (message.logLevel === "error") throw new Error(`${specifier}: ${message.text}`);
        message.handled = true;
      },
    });
    return [reportFileName, `# ${specifier}\n\n${declarationsIn(path.join(scratch, reportFileName))}`];
  });
}

/**
 * Without the notes on what has a comment, so that rewording one changes no report.
 * @param {string} file
 */
function declarationsIn(file) {
  const report = readFileSync(file, "utf8");
  return report
    .slice(report.indexOf("```ts"))
    .replace(/ \(undocumented\)$/gm, "")
    .replace(/^ *\/\/( @public| \(No @pack.*)?\n/gm, "");
}

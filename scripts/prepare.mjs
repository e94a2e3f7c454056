// Makes `npm install git+URL` work. npm cannot install a pnpm workspace, so this puts into dist/:
//   cli/       the command with its own node_modules, as the lockfile pins them and each with its licence;
//   tarballs/  the libraries, for the user's project to install.
// Nothing is bundled, so the files that run are those that were tested.
import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pack, pnpm, startedByNpm } from "./lib/pnpm.mjs";
import { publicPackages, ROOT } from "./lib/workspace.mjs";

const CLI = "@regrain/cli";
const NOT_SOURCE = new Set([".git", ".turbo", "dist", "node_modules"]);

/** Every install inside the repository runs this script too. Only one for another project needs it. */
function isForAnotherProject() {
  const fromRoot = path.relative(ROOT, realpathSync(process.env.INIT_CWD ?? ROOT));
  return startedByNpm && (fromRoot.split(path.sep)[0] === ".." || path.isAbsolute(fromRoot));
}

/** The flags of the user's install, such as --omit=dev, arrive as variables and are not meant for this build. */
function forgetInstallFlags() {
  const flag = /^(node_env|npm_config_(global|location|omit|only|production|package|package_lock|workspaces?))$/i;
  for (const name of Object.keys(process.env)) if (flag.test(name)) delete process.env[name];
}

/** @param {string} copy A scratch folder, because npm owns the node_modules of this one. */
function build(copy) {
  cpSync(ROOT, copy, { recursive: true, filter: (file) => !NOT_SOURCE.has(path.basename(file)) });
  const packages = publicPackages(copy);
  const filters = packages.map(({ manifest }) => `--filter=${manifest.name}`);
  pnpm([...filters, "--filter=regrain", "install", "--frozen-lockfile", "--ignore-scripts"], copy);
  pnpm([...filters, "run", "build"], copy);

  const built = path.join(copy, "dist");
  const libraries = packages.filter(({ manifest }) => manifest.name !== CLI);
  pack(path.join(built, "tarballs"), libraries, copy);
  // Plain folders, because a tarball holds no links.
  const layout = ["--config.node-linker=hoisted", "--config.inject-workspace-packages=true"];
  pnpm([`--filter=${CLI}`, "deploy", "--prod", "--ignore-scripts", ...layout, path.join(built, "cli")], copy);

  rmSync(path.join(ROOT, "dist"), { recursive: true, force: true });
  const isPnpmState = /^(\.bin|\.pnpm.*|\.modules\.yaml|pnpm-.*\.yaml)$/;
  cpSync(built, path.join(ROOT, "dist"), { recursive: true, filter: (file) => !isPnpmState.test(path.basename(file)) });
}

if (isForAnotherProject()) {
  forgetInstallFlags();
  const copy = realpathSync(mkdtempSync(path.join(tmpdir(), "regrain-build-")));
  try {
    build(copy);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

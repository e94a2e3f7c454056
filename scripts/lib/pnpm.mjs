import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { publicPackages, ROOT, readManifest } from "./workspace.mjs";

/** The npm or pnpm that runs this script. */
const launcher = process.env.npm_execpath ?? "";
export const startedByNpm = /^np[mx]-cli\.js$/.test(path.basename(launcher));

/**
 * Runs the pinned pnpm, through npm if need be. Its output is shown only if it fails.
 * @param {string[]} args
 */
export function pnpm(args, cwd = ROOT) {
  const pinned = `${readManifest(ROOT).packageManager}`;
  const [command, ...start] = startedByNpm
    ? [process.execPath, path.join(path.dirname(launcher), "npx-cli.js"), "--yes", pinned]
    : /pnpm\.c?js$/.test(launcher)
      ? [process.execPath, launcher]
      : ["npx", "--yes", pinned];
  try {
    execFileSync(command, [...start, ...args], { cwd, stdio: "pipe", maxBuffer: 2 ** 28 });
  } catch (error) {
    const { stdout = "", stderr = "" } = /** @type {{ stdout?: Buffer, stderr?: Buffer }} */ (error);
    throw new Error(`pnpm ${args.join(" ")} failed:\n${stdout}${stderr}`);
  }
}

/**
 * Packs the built packages into a folder, in place of the tarballs of an earlier version.
 * @param {string} destination
 */
export function pack(destination, packages = publicPackages(), root = ROOT) {
  mkdirSync(destination, { recursive: true });
  for (const name of readdirSync(destination)) {
    if (/^regrain-.*\.tgz$/.test(name)) rmSync(path.join(destination, name));
  }
  const filters = packages.map(({ manifest }) => `--filter=${manifest.name}`);
  pnpm([...filters, "pack", "--pack-destination", destination], root);
}

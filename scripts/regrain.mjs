#!/usr/bin/env node
// The command of a git install. prepare.mjs builds what it starts.
import { existsSync } from "node:fs";

const command = new URL("../dist/cli/bin/regrain.js", import.meta.url);
if (existsSync(command)) {
  await import(command.href);
} else {
  console.error(
    "error: Regrain was installed from git without being built. Install it again with npm, and let its prepare script run (no --ignore-scripts).",
  );
  process.exitCode = 1;
}

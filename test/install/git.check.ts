// npm clones the repository, so this checks the last commit and not the working tree.
import { cpSync, existsSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT, scratchFolder } from "../support.js";
import { emptyProject } from "./project.js";
import { testCommand, testLibraries } from "./working-command.js";

const project = emptyProject(scratchFolder(), "project");
const installed = path.join(project.folder, "node_modules/regrain");

beforeAll(() => project.sh(`npm install "git+${pathToFileURL(path.resolve(ROOT))}"`));

testCommand(project);

test("the libraries that it ships come with their licences", () => {
  for (const file of ["LICENSE", "dist/cli/node_modules/d3/LICENSE", "dist/cli/node_modules/fp-ts/LICENSE"]) {
    expect(existsSync(path.join(installed, file)), file).toBe(true);
  }
});

test("the queue package is left out, and the command says so", async () => {
  await expect(project.regrain("worker --queue nonsense")).rejects.toThrow("optional package @regrain/queue");
});

describe("with its tarballs installed", () => {
  beforeAll(async () => {
    cpSync(path.join(installed, "dist/tarballs"), path.join(project.folder, "vendor"), { recursive: true });
    await project.sh("npm install ./vendor/*.tgz");
  });
  testLibraries(project);
});

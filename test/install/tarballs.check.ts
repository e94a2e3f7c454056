import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { pack } from "../../scripts/lib/pnpm.mjs";
import { ROOT, scratchFolder } from "../support.js";
import { emptyProject } from "./project.js";
import { testCommand, testLibraries } from "./working-command.js";

const scratch = scratchFolder();
const project = emptyProject(scratch, "project");

beforeAll(async () => {
  pack(path.join(project.folder, "vendor"));
  await project.sh("npm install ./vendor/*.tgz");
});

testCommand(project);
testLibraries(project);

test("a plugin in TypeScript that the checkout's own command writes builds, and passes its tests too", async () => {
  await project.sh(`node "${path.join(ROOT, "apps/runner/bin/regrain.js")}" new-plugin ../from-checkout --typescript`);
  expect(await project.sh("cd ../from-checkout && npm install && npm test")).toMatch(/pass 2\b/);
});

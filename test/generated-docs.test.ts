import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { agree, withSections } from "../scripts/lib/generated.mjs";
import { ROOT, scratchFolder, writeFiles } from "./support.js";

const scratch = scratchFolder();

test("texts agree up to one unit in the last place of a decimal or a percentage, and in nothing else", () => {
  expect(agree("F1 0.499, 9% of 19", "F1 0.500, 10% of 19")).toBe(true);
  for (const other of [
    "F1 0.501, 9% of 19",
    "F1 0.499, 11% of 19",
    "F1 0.499, 9% of 18",
    "F2 0.499, 9% of 19",
    "F1 0.499",
  ]) {
    expect(agree("F1 0.499, 9% of 19", other)).toBe(false);
  }
});

test("a section is replaced between its marks, which must be there", () => {
  const page = "a\n<!-- x:start -->old<!-- x:end -->\nb";
  expect(withSections(page, { x: "new $&" })).toBe("a\n<!-- x:start -->\n\nnew $&\n\n<!-- x:end -->\nb");
  expect(() => withSections(page, { y: "" })).toThrow("y:start");
});

test("--check fails on a stale file and leaves it as it is", () => {
  const file = path.join(scratch, "figure.txt");
  writeFiles(scratch, {
    "script.mjs": `import { Generated } from ${JSON.stringify(path.join(ROOT, "scripts/lib/generated.mjs"))};
      const generated = new Generated();
      generated.file(${JSON.stringify(file)}, process.env.FIGURE);
      generated.finish();`,
  });
  const run = (FIGURE, ...flags) =>
    spawnSync(process.execPath, [path.join(scratch, "script.mjs"), ...flags], { env: { FIGURE } }).status;
  expect([run("0.50", "--check"), run("0.50"), run("0.51", "--check"), run("0.52", "--check")]).toEqual([1, 0, 0, 1]);
  expect(readFileSync(file, "utf8")).toBe("0.50");
});

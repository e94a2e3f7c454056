import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "regrain-toolkit-"));
afterAll(() => rmSync(folder, { recursive: true }));

export const at = (...names) => join(folder, ...names);

export function file(name, rows) {
  const lines = rows.map((row) => Object.values(row).join(","));
  writeFileSync(at(name), [Object.keys(rows[0]).join(","), ...lines].join("\n"));
  return at(name);
}

/** From text such as "a b 3 / b c 1". */
export const flows = (text) =>
  text.split(" / ").map((row) => {
    const [source, target, value] = row.split(" ");
    return { source, target, value: Number(value) };
  });

/** Three groups of two nodes of strength 2. Four of the six pairs of groups are linked, so e^(−16δ) = ⅓. */
export const RING = {
  edges: flows("a1 a2 1 / a2 b1 1 / b1 c1 1 / c1 c2 1 / c2 b2 1 / b2 a1 1"),
  nodes: ["a1", "a2", "b1", "b2", "c1", "c2"].map((id) => ({ id, group: id[0], strength: 2 })),
  coarse: flows("a a 1 / a b 2 / b c 2 / c c 1"),
};
export const RING_P = 1 - 3 ** -0.25;

export const refusal = (code, message = /./) =>
  expect.objectContaining({ name: "RegrainError", code, message: expect.stringMatching(message) });

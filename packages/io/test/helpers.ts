import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { unwrap } from "@regrain/core";
import { wordForCommand } from "@regrain/core/internal";
import { afterAll, expect } from "vitest";
import { readEdges, readNodes } from "../src/index.js";

// These tests check the advice as it is written, with flags. Those of the toolkit check what programs are told.
wordForCommand();

const root = mkdtempSync(join(tmpdir(), "regrain-io-"));
afterAll(() => rmSync(root, { recursive: true, force: true }));
let files = 0;

export const folder = () => mkdtempSync(join(root, "d"));
export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

export function file(content) {
  const path = join(root, `${++files}.csv`);
  writeFileSync(path, content);
  return path;
}

export const rowsOf = ({ ids, source, target, weight, km }) =>
  Array.from(weight ?? km, (value, at) => [ids[source[at]], ids[target[at]], value]);

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export async function edgesAt(path, options) {
  const { splits, warnings } = unwrap(await readEdges(path, options));
  return { rows: rowsOf(splits[0].table), ids: splits[0].table.ids, splits, warnings };
}

export const edges = (content, options) => edgesAt(file(content), options);

export async function nodes(content, options) {
  const { splits, warnings } = unwrap(await readNodes(file(content), options));
  return { ...splits[0].table, splits, warnings };
}

/** Matches a thrown failure by its code and by a pattern for its message. */
export const failure = (code, message = /./) => ({ code, message: expect.stringMatching(message) });

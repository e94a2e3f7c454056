import {
  buildNetwork,
  createRegistry,
  type EdgeTable,
  randomStream,
  type StressInput,
  stress,
  unwrap,
} from "@regrain/core";
import { expect } from "vitest";
import plugin from "../src/index.js";

export const registry = unwrap(createRegistry([plugin]));

export type Row = [source: string, target: string, value: number];
export type Columns = Record<string, Record<string, number | string>>;

export function edgeTable(rows: Row[]): EdgeTable {
  const ids = [...new Set(rows.flatMap((row) => [row[0], row[1]]))];
  const end = (side: 0 | 1) => Int32Array.from(rows, (row) => ids.indexOf(row[side]));
  return { ids, source: end(0), target: end(1), weight: Float64Array.from(rows, (row) => row[2]) };
}

/** `columns` holds each column's values by id. */
export async function run(spec: string, rows: Row[], columns: Columns = {}, more: Partial<StressInput> = {}) {
  const network = buildNetwork(edgeTable(rows), { directed: true, selfLoops: true });
  const ids = [...new Set([...network.ids, ...Object.values(columns).flatMap(Object.keys)])];
  const texts = Object.entries(columns).map(([name, values]) => [name, ids.map((id) => String(values[id] ?? ""))]);
  const nodes = { ids, columns: Object.fromEntries(texts) };
  const answer = unwrap(await stress({ registry, network, nodes, analyses: [spec], ...more }));
  const [{ mean, total }] = answer.results;
  const values = Object.fromEntries(answer.nodes.ids.map((id, at) => [id, mean[at]]));
  return { values, total: total?.mean, warnings: answer.warnings.map(({ code }) => code) };
}

export const shock = (byId: Record<string, number>) => ({ shock: new Map(Object.entries(byId)) });

export function expectValues(found: Record<string, number>, expected: Record<string, number>, tolerance = 1e-9) {
  for (const [id, value] of Object.entries(expected)) expect(Math.abs(found[id] - value), id).toBeLessThan(tolerance);
}

/** Each node links to about `degree` others. */
export function randomRows(size: number, degree: number) {
  const random = randomStream("rows", size, degree);
  const ids = Array.from({ length: size }, (_, node) => `n${String(node).padStart(3, "0")}`);
  const rows = ids.flatMap((source) =>
    ids.flatMap((target): Row[] =>
      source !== target && random() < degree / size ? [[source, target, Math.exp(3 * random())]] : [],
    ),
  );
  const column = <T>(value: (id: string, node: number) => T) =>
    Object.fromEntries(ids.map((id, node) => [id, value(id, node)]));
  const flows = (side: 0 | 1, id: string) => rows.reduce((sum, row) => sum + (row[side] === id ? row[2] : 0), 0);
  return { ids, rows, column, flows, random };
}

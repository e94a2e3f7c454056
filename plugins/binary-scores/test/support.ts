import { buildNetwork } from "@regrain/core";
import { expect } from "vitest";

export function network(size, rows, conventions = {}) {
  const column = (at) => rows.map((row) => row[at]);
  const ids = Array.from({ length: size }, (_, node) => String(node).padStart(6, "0"));
  return buildNetwork(
    {
      ids,
      source: Int32Array.from(column(0)),
      target: Int32Array.from(column(1)),
      weight: Float64Array.from(column(2)),
    },
    conventions,
  );
}

export const closeTo = (expected) =>
  Object.fromEntries(Object.entries(expected).map(([name, value]) => [name, expect.closeTo(value, 12)]));

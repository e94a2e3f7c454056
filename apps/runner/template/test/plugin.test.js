import plugin from "PACKAGE_NAME";
import assert from "node:assert/strict";
import { test } from "node:test";
import { createRegistry, reconstruct, unwrap } from "@regrain/core";
import { assertConforms } from "@regrain/testkit";

test("the plugin passes Regrain's conformance checks", () => assertConforms(plugin));

test("four nodes of strength 2 with three of their six links have tanh(4δ) = 1/2", () => {
  const registry = unwrap(createRegistry([plugin]));
  const nodes = { ids: ["a", "b", "c", "d"], columns: {}, strength: Float64Array.of(2, 2, 2, 2) };
  const { result } = unwrap(reconstruct({ registry, model: "MODEL_NAME", nodes, links: 3 }));
  assert.ok(Math.abs(result.parameters.delta - Math.atanh(1 / 2) / 4) < 1e-9);
});

import { assertConforms } from "@regrain/testkit";
import { expect, test } from "vitest";
import plugin from "../src/index.js";
import { edgeTable } from "./support.js";

test("the plugin passes the conformance checks", async () => {
  const analyses = [
    "debtrank",
    "debtrank:cascade=true",
    "clearing:alpha=0.5",
    "esri",
    "esri:table=kinds,replaceable=true",
  ];
  const tables = {
    kinds: edgeTable([
      ["A", "B", 2],
      ["B", "A", 0],
    ]),
  };
  await expect(assertConforms(plugin, { analyses, tables })).resolves.toBeUndefined();
});

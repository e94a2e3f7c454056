import { assertConforms } from "@regrain/testkit";
import { expect, test } from "vitest";
import plugin from "../src/index.js";

test("the plugin passes the conformance checks", async () => {
  await expect(assertConforms(plugin, { aggregators: ["ultrametric:20", "ultrametric:300"] })).resolves.toBeUndefined();
});

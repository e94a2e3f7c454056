import { assertConforms } from "@regrain/testkit";
import { expect, test } from "vitest";
import plugin from "../src/index.js";

test("the plugin passes the conformance checks", { timeout: 300_000 }, async () => {
  await expect(assertConforms(plugin)).resolves.toBeUndefined();
});

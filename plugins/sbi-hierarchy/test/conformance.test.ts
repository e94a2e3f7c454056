import { assertConforms } from "@regrain/testkit";
import { expect, test } from "vitest";
import plugin from "../src/index.js";

test("the plugin passes the conformance checks", async () => {
  await expect(
    assertConforms(plugin, { aggregators: ["sbi:section", "sbi:2", "sbi:3,edition=2025"] }),
  ).resolves.toBeUndefined();
});

import { assertConforms } from "@regrain/testkit";
import { expect, test } from "vitest";
import plugin from "../src/index.js";

test("the plugin passes the conformance checks", async () => {
  await expect(
    assertConforms(plugin, { aggregators: ["prefix:2", "prefix:3", "column:group"] }),
  ).resolves.toBeUndefined();
});

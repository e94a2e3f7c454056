import { assertConforms } from "@regrain/testkit";
import { expect, test } from "vitest";
import plugin from "../src/index.js";

const ONE_MATRIX = ["ras", "gravity", "radiation"];

test("the plugin passes the conformance checks", async () => {
  const waive = [...ONE_MATRIX, "min-density"].map((spec) => ({
    spec,
    check: "calibration",
    reason: "It matches no link count.",
  }));
  await expect(assertConforms(plugin, { waive })).resolves.toBeUndefined();
});

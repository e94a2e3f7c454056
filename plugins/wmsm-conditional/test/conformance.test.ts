import { assertConforms } from "@regrain/testkit";
import { expect, test } from "vitest";
import plugin from "../src/index.js";

test("the plugin passes the conformance checks", async () => {
  const models = ["wmsm-links", "wmsm-flows", "wmsm-flows:calibrate=fine", "wmsm-dispersed"];
  const reason = "It estimates the fine link count from the coarse table, and is given no count to match.";
  const waive = [{ spec: "wmsm-dispersed", check: "calibration", reason }];
  await expect(assertConforms(plugin, { models, waive })).resolves.toBeUndefined();
});

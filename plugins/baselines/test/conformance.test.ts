import { assertConforms } from "@regrain/testkit";
import { expect, test } from "vitest";
import plugin from "../src/index.js";

const waived = (check, specs, reason) => specs.map((spec) => ({ spec, check, reason }));
const waive = [
  ...waived("calibration", ["ras", "min-density", "gravity", "radiation"], "It matches no link count."),
  ...waived("variances", ["min-density", "stored-network"], "Its links are not independent: each uses up a total."),
];

test("the plugin passes the conformance checks", { timeout: 300_000 }, async () => {
  await expect(assertConforms(plugin, { waive, models: ["min-density:30"] })).resolves.toBeUndefined();
});

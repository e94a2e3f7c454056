import { definePlugin } from "@regrain/core";
import { gravity } from "./gravity.js";
import { minDensity, storedNetwork } from "./min-density/model.js";
import { radiation } from "./radiation.js";
import { ras } from "./ras.js";
import { expectedFlows } from "./shared/expected-flows.js";
import { stripe } from "./stripe/model.js";

export default definePlugin({
  name: "@regrain/baselines",
  version: "0.1.0",
  coreApi: 2,
  description: "The field's standard methods, for comparison",
  models: [ras, minDensity, gravity, radiation, stripe],
  samplers: [expectedFlows, storedNetwork],
});

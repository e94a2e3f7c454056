import { definePlugin } from "@regrain/core";
import { wmsm } from "./model.js";
import { newton } from "./newton.js";
import { compoundPoisson } from "./sampler.js";

export { logWeightProbability, type WeightLaw } from "./weight-distribution.js";

export default definePlugin({
  name: "@regrain/wmsm",
  version: "0.1.0",
  coreApi: 1,
  description: "The weighted MultiScale Model",
  models: [wmsm],
  calibrators: [newton],
  samplers: [compoundPoisson],
});

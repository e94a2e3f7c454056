import { definePlugin } from "@regrain/core";
import { logNewton } from "./log-newton.js";
import { cremb } from "./model.js";
import { conditionalWeights } from "./sampler.js";

export default definePlugin({
  name: "@regrain/cremb-dcgm",
  version: "0.1.0",
  coreApi: 1,
  description: "CReMB on the density-corrected gravity model",
  models: [cremb],
  calibrators: [logNewton],
  samplers: [conditionalWeights],
});

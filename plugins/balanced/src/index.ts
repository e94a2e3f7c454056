import { definePlugin } from "@regrain/core";
import { CONSTANTS } from "./constants.js";
import { balancedModel } from "./model.js";
import { balancedSampler } from "./sampling/sampler.js";

export default definePlugin({
  name: "@regrain/balanced",
  version: "0.1.0",
  coreApi: 2,
  description: "The model that keeps every total and uses distance",
  models: [balancedModel(CONSTANTS)],
  samplers: [balancedSampler],
});

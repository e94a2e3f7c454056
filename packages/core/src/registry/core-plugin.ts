import { independentSampler, secantCalibrator } from "../modelling/defaults.js";
import { definePlugin, type Plugin } from "./plugin.js";

export const corePlugin: Plugin = definePlugin({
  name: "@regrain/core",
  version: "0.1.0",
  coreApi: 1,
  description: "The calibrator and sampler of a model that names none",
  calibrators: [secantCalibrator],
  samplers: [independentSampler],
});

// A third-party plugin: the model of Chung and Lu (2002), with its density fitted. From apps/examples:
//   regrain benchmark --plugin ./dist/chung-lu.js --model chung-lu wmsm --edges … --aggregate …
import { definePlugin, kernelModel } from "@regrain/core/plugin";

const chungLu = kernelModel({
  name: "chung-lu",
  description: "p = min(1, δ·sᵢ·sⱼ), with gravity weights.",
  // Core finds the kink at t = 1 by itself, and sums the pairs around it directly.
  probability: (t: number): number => Math.min(1, t),
  slope: (t: number): number => (t < 1 ? 1 : 0),
});

export default definePlugin({
  name: "regrain-chung-lu",
  version: "1.0.0",
  coreApi: 1,
  description: "The Chung–Lu model",
  models: [chungLu],
});

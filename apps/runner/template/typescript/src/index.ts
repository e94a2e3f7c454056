import { definePlugin, kernelModel, type Plugin } from "@regrain/core/plugin";

// p = f(δ·sᵢ·sⱼ). Regrain fits δ, and does the sums, the samples, the scores and the report.
const model = kernelModel({
  name: "MODEL_NAME",
  description: "p = tanh(δ·sᵢ·sⱼ), with gravity weights.",
  // Any f that rises from 0 towards 1.
  probability: (t: number): number => Math.tanh(t),
  // Its derivative, which you may leave out.
  slope: (t: number): number => 1 / Math.cosh(t) ** 2,
});

const plugin: Plugin = definePlugin({
  name: "PACKAGE_NAME",
  version: "1.0.0",
  coreApi: 2,
  description: "A model with a tanh kernel",
  models: [model],
});

export default plugin;

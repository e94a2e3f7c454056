import { definePlugin } from "@regrain/core";
import { wmsmDispersed } from "./dispersed-model.js";
import { wmsmFlows } from "./flows-model.js";
import { wmsmLinks } from "./links-model.js";
import { blockEvents } from "./sampling/sampler.js";

export default definePlugin({
  name: "@regrain/wmsm-conditional",
  version: "0.1.0",
  coreApi: 1,
  description: "The wMSM, given the whole coarse table",
  models: [wmsmLinks, wmsmFlows, wmsmDispersed],
  samplers: [blockEvents],
});

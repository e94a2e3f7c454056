import { definePlugin } from "@regrain/core";
import { ultrametric } from "./aggregator.js";

export { cutDendrogram } from "./cut.js";
export { singleLinkage } from "./single-linkage.js";
export { ultrametricDistance } from "./ultrametric-distance.js";

export default definePlugin({
  name: "@regrain/ultrametric-clustering",
  version: "0.1.0",
  coreApi: 1,
  description: "Single-linkage clustering by distance",
  aggregators: [ultrametric],
});

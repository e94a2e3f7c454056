import { definePlugin } from "@regrain/core";
import { localProfiles } from "./metric.js";

export default definePlugin({
  name: "@regrain/local-profiles",
  version: "0.1.0",
  coreApi: 1,
  description: "Neighbour averages and clustering per node",
  metrics: [localProfiles],
});

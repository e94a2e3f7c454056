import { definePlugin, type Plugin } from "./plugin.js";
export const corePlugin: Plugin = definePlugin({
  name: "@regrain/core",
  version: "0.1.0",
  coreApi: 1,
  description: "",
});

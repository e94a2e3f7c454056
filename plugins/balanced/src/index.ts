import { definePlugin } from "@regrain/core";

export default definePlugin({
  name: "@regrain/balanced",
  version: "0.1.0",
  coreApi: 2,
  description: "The model that keeps every total and uses distance",
});

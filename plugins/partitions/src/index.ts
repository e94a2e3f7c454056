import { definePlugin } from "@regrain/core";
import { column } from "./column.js";
import { prefix } from "./prefix.js";

export default definePlugin({
  name: "@regrain/partitions",
  version: "0.1.0",
  coreApi: 1,
  description: "Groups from an id prefix or a column",
  aggregators: [prefix, column],
});

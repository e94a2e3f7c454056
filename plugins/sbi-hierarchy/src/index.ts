import { definePlugin } from "@regrain/core";
import { sbi } from "./aggregator.js";

export default definePlugin({
  name: "@regrain/sbi-hierarchy",
  version: "0.1.0",
  coreApi: 2,
  description: "The SBI and NACE classifications",
  aggregators: [sbi],
});

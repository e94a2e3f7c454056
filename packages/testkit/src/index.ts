export { assertConforms, checkPlugin } from "./check-plugin.js";
export type { CheckName, CheckOptions, Conformance, Outcome, Status, Waiver } from "./types.js";

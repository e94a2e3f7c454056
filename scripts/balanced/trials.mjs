// Runs balanced on a known network with other constants than its own.
import { benchmark, createRegistry, definePlugin, unwrap } from "@regrain/core";
import { BUILT_IN_PLUGINS } from "@regrain/toolkit/plugins";
import { CONSTANTS } from "../../plugins/balanced/dist/constants.js";
import { balancedModel } from "../../plugins/balanced/dist/model.js";

/** @typedef {import("../../plugins/balanced/dist/constants.js").Constants} Constants */

/**
 * @param {import("../lib/corpus.mjs").CorpusNetwork} network
 * @param {Partial<Constants>} constants
 * @param {Partial<import("@regrain/core").BenchmarkInput>} settings
 */
export async function trial({ edges, nodes }, constants, settings) {
  const model = { ...balancedModel({ ...CONSTANTS, ...constants }), name: "trial" };
  const plugin = definePlugin({ name: "trial", version: "0.0.0", coreApi: 2, description: "", models: [model] });
  const registry = unwrap(createRegistry([...BUILT_IN_PLUGINS, plugin]));
  const common = {
    registry,
    datasets: [{ edges, nodes }],
    aggregations: ["column:group"],
    directed: true,
    models: ["trial"],
  };
  return unwrap(await benchmark({ ...common, ...settings })).summary.results[0];
}

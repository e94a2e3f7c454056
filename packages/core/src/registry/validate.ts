import { ANALYSIS_OPTIONS } from "../extension/analysis.js";
import { ALL_NEEDS } from "../extension/model.js";
import { RegrainError } from "../result.js";
import { CORE_API, type Plugin, type PluginInfo } from "./plugin.js";

interface Entry {
  readonly kind: keyof typeof METHODS;
  readonly contribution: { readonly name: string };
  readonly plugin: PluginInfo;
}

const METHODS = {
  aggregator: ["partition"],
  model: ["fit", "ensemble"],
  calibrator: ["solve"],
  sampler: ["prepare"],
  metric: ["evaluate"],
  analysis: ["prepare"],
} as const;

// Plugins may be plain JavaScript, so the types prove nothing here.
export function checkPlugin(plugin: Plugin, earlier: readonly PluginInfo[]): void {
  const label = typeof plugin?.name === "string" ? `Plugin "${plugin.name}"` : "A plugin";
  const missing: string[] = (["name", "version", "description"] as const).filter(
    (key) => typeof plugin?.[key] !== "string",
  );
  if (plugin?.coreApi === undefined) missing.push("coreApi");
  if (typeof plugin?.module?.load !== "function") missing.push("module");
  if (missing.length > 0) {
    throw new RegrainError("bad-plugin", `${label} lacks ${missing.join(", ")}. Make it with definePlugin().`);
  }
  if (!Number.isInteger(plugin.coreApi) || plugin.coreApi < 1 || plugin.coreApi > CORE_API) {
    throw new RegrainError(
      "incompatible-plugin",
      `${label} needs core API ${JSON.stringify(plugin.coreApi)}, and this Regrain has core API ${CORE_API}. ` +
        "Upgrade Regrain, or use another version of the plugin.",
    );
  }
  if (earlier.some(({ name }) => name === plugin.name)) {
    throw new RegrainError("duplicate-name", `${label} is loaded twice. Remove or rename one of the two.`);
  }
}

export function checkContribution({ kind, contribution, plugin }: Entry, earlier: readonly Entry[]): void {
  const refuse = (problem: string): never => {
    throw new RegrainError("bad-plugin", `Plugin "${plugin.name}" has a faulty ${kind}: ${problem}.`);
  };
  const fields = (contribution ?? {}) as Readonly<Record<string, unknown>>;
  if (typeof fields.name !== "string" || !/^[^\s:,=]+$/.test(fields.name)) {
    refuse('it needs a name without spaces, ":", "," or "="');
  }
  const { name } = contribution;
  for (const method of METHODS[kind]) if (typeof fields[method] !== "function") refuse(`"${name}" has no ${method}()`);
  if (kind === "model" && !(Array.isArray(fields.needs) && fields.needs.every((need) => ALL_NEEDS.includes(need)))) {
    refuse(`"${name}" must list its needs, out of ${ALL_NEEDS.join(", ")}`);
  }
  if (kind === "analysis") checkAnalysis(fields, (problem) => refuse(`"${name}" ${problem}`));
  for (const [key, option] of Object.entries(fields.options ?? {})) {
    if (typeof option?.codec?.decode !== "function") refuse(`option "${key}" of "${name}" has no codec`);
  }
  const twin = earlier.find((other) => other.kind === kind && other.contribution.name === name);
  if (twin) {
    throw new RegrainError(
      "duplicate-name",
      `Plugin "${plugin.name}" adds the ${kind} "${name}", and so does "${twin.plugin.name}". Rename one of the two.`,
    );
  }
}

function checkAnalysis(fields: Readonly<Record<string, unknown>>, refuse: (problem: string) => never): void {
  if (typeof fields.flows !== "string") refuse("must say in `flows` what a flow stands for");
  if (typeof fields.measure !== "string") refuse("must say in `measure` what its values are");
  for (const key of ["columns", "tables"]) {
    if (fields[key] !== undefined && typeof fields[key] !== "function") refuse(`must give its ${key} by a function`);
  }
  const taken = Object.keys(fields.options ?? {}).find((key) => Object.hasOwn(ANALYSIS_OPTIONS, key));
  if (taken) refuse(`has an option "${taken}", which Regrain gives every analysis. Leave it out`);
}

import { ContainerModule } from "inversify";
import { Aggregator } from "../extension/aggregator.js";
import { Analysis } from "../extension/analysis.js";
import { Calibrator } from "../extension/calibrator.js";
import { Metric } from "../extension/metric.js";
import { type AnyModel, Model } from "../extension/model.js";
import { Sampler } from "../extension/sampler.js";

/** Rises when the plugin API gains something. A plugin written for an earlier number keeps working. */
export const CORE_API: number = 2;

export interface PluginInfo {
  readonly name: string;
  readonly version: string;
  /** The lowest `CORE_API` that the plugin works with. */
  readonly coreApi: number;
  readonly description: string;
}

/** What a plugin's entry file exports by default. */
export interface Plugin extends PluginInfo {
  /** Binds the contributions to the tokens `Aggregator`, `Model`, `Calibrator`, `Sampler`, `Metric` and `Analysis`. */
  readonly module: ContainerModule;
}

export interface Contributions {
  readonly aggregators?: readonly Aggregator[];
  readonly models?: readonly AnyModel[];
  readonly calibrators?: readonly Calibrator[];
  readonly samplers?: readonly Sampler[];
  readonly metrics?: readonly Metric[];
  readonly analyses?: readonly Analysis[];
}

export const TOKENS = {
  aggregator: Aggregator,
  model: Model,
  calibrator: Calibrator,
  sampler: Sampler,
  metric: Metric,
  analysis: Analysis,
} as const;

/** The key under which contributions of a kind are listed. */
export function pluralOf(kind: keyof typeof TOKENS): keyof Contributions {
  return kind === "analysis" ? "analyses" : `${kind}s`;
}

/** Writes the `ContainerModule` for a plugin whose contributions are plain objects. */
export function definePlugin(definition: PluginInfo & Contributions): Plugin {
  const { name, version, coreApi, description } = definition;
  const module = new ContainerModule(({ bind }) => {
    for (const kind of Object.keys(TOKENS) as (keyof typeof TOKENS)[]) {
      if (kind in definition) throw new Error(`it has the key "${kind}". Write ${pluralOf(kind)}: [ … ].`);
      for (const contribution of definition[pluralOf(kind)] ?? []) bind(TOKENS[kind]).toConstantValue(contribution);
    }
  });
  return { name, version, coreApi, description, module };
}

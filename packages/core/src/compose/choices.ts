import * as t from "io-ts";
import type { Contribution } from "../extension/contribution.js";
import { codecs } from "../extension/options.js";
import { CORE_API, definePlugin, type Plugin } from "../registry/plugin.js";
import { type ContributionKinds, createRegistry, type Kind, type Registry } from "../registry/registry.js";
import { unwrap } from "../result.js";
import { guard, list } from "./decode.js";
import { tabular } from "./tables.js";

/** A SPEC, or a contribution itself. That runs with its default options, and other SPECs of the call may name it. */
export type Choice<K extends Kind> = string | ContributionKinds[K];

export const choice = guard<Choice<Kind>>(
  "a SPEC or a contribution (a whole plugin goes in plugins)",
  (value) => typeof value === "string" || (t.UnknownRecord.is(value) && !("coreApi" in value)),
);

export const choices = t.array(choice, "an array");

/** The options that both pipelines take. */
export const sharedOptions = {
  plugins: list,
  distances: tabular,
  directed: codecs.boolean,
  selfLoops: codecs.boolean,
};

export function specOf(one: string | Contribution): string {
  return typeof one === "string" ? one : one.name;
}

/** The plugins, and one more that holds the contributions that were given as objects. */
export function registryFor(
  plugins: readonly Plugin[] = [],
  chosen: { readonly [K in Kind]?: readonly (Choice<K> | undefined)[] },
): Registry {
  const objects = <T extends object>(some: readonly (T | string | undefined)[] = []): T[] => [
    ...new Set(some.filter((one): one is T => typeof one === "object")),
  ];
  const inline = definePlugin({
    name: "inline",
    version: "0.0.0",
    coreApi: CORE_API,
    description: "Contributions given as objects",
    aggregators: objects(chosen.aggregator),
    models: objects(chosen.model),
    metrics: objects(chosen.metric),
  });
  const hasObjects = Object.values(chosen).some((some) => objects<object>(some).length > 0);
  return unwrap(createRegistry(hasObjects ? [...plugins, inline] : plugins));
}

import { Container } from "inversify";
import type { Aggregator } from "../extension/aggregator.js";
import { ANALYSIS_OPTIONS, type Analysis } from "../extension/analysis.js";
import type { Calibrator } from "../extension/calibrator.js";
import type { Contribution } from "../extension/contribution.js";
import type { Metric } from "../extension/metric.js";
import type { Model, Need } from "../extension/model.js";
import type { Sampler } from "../extension/sampler.js";
import { attempt, RegrainError, type Result } from "../result.js";
import { blame } from "./blame.js";
import { corePlugin } from "./core-plugin.js";
import { howToAdd } from "./homes.js";
import { type Plugin, type PluginInfo, TOKENS } from "./plugin.js";
import { decodeOptions, parseSpec } from "./spec.js";
import { checkContribution, checkPlugin } from "./validate.js";

export interface ContributionKinds {
  readonly aggregator: Aggregator;
  readonly model: Model<unknown, Need>;
  readonly calibrator: Calibrator;
  readonly sampler: Sampler;
  readonly metric: Metric;
  readonly analysis: Analysis;
}

export type Kind = keyof ContributionKinds;

export interface Registered<K extends Kind> {
  readonly kind: K;
  readonly contribution: ContributionKinds[K];
  readonly plugin: PluginInfo;
}

/** A contribution with the decoded options of one SPEC. */
export interface Resolved<K extends Kind> extends Registered<K> {
  readonly spec: string;
  readonly options: unknown;
}

export interface Registry {
  readonly plugins: readonly PluginInfo[];
  list<K extends Kind>(kind: K): readonly Registered<K>[];
  resolve<K extends Kind>(kind: K, spec: string): Result<Resolved<K>>;
}

/** The keys that every model's SPEC takes. */
const MODEL_KEYS = ["calibrator", "sampler"];

/** Collects what the plugins contribute, after core's own default calibrator and sampler. */
export function createRegistry(plugins: readonly Plugin[]): Result<Registry> {
  return attempt(() => {
    const all = [...new Set([corePlugin, ...plugins])];
    let entries: Registered<Kind>[] = [];
    for (const [position, plugin] of all.entries()) {
      checkPlugin(plugin, all.slice(0, position));
      for (const entry of contributionsOf(plugin)) {
        entries = entries.filter((other) => !isDisplaced(other, entry));
        checkContribution(entry, entries);
        entries.push(entry);
      }
    }
    const list = <K extends Kind>(kind: K): Registered<K>[] =>
      entries.filter((entry): entry is Registered<K> => entry.kind === kind);
    return {
      plugins: all.map(infoOf),
      list,
      resolve: <K extends Kind>(kind: K, spec: string): Result<Resolved<K>> =>
        attempt(() => resolve(kind, spec, list(kind))),
    };
  });
}

// A plugin cannot have known the names that came with a later core API, so it keeps its own.
function isDisplaced(earlier: Registered<Kind>, entry: Registered<Kind>): boolean {
  const isNamesake = earlier.kind === entry.kind && earlier.contribution.name === entry.contribution?.name;
  return isNamesake && entry.plugin.coreApi < earlier.plugin.coreApi;
}

// A container of its own tells which plugin bound what.
function contributionsOf(plugin: Plugin): Registered<Kind>[] {
  const info = infoOf(plugin);
  return blame(`Plugin "${plugin.name}"`, () => {
    const container = new Container();
    container.load(plugin.module);
    return (Object.keys(TOKENS) as Kind[]).flatMap((kind) =>
      container
        .getAll<ContributionKinds[Kind]>(TOKENS[kind])
        .map((contribution) => ({ kind, contribution, plugin: info })),
    );
  });
}

function infoOf({ name, version, coreApi, description }: PluginInfo): PluginInfo {
  return { name, version, coreApi, description };
}

function resolve<K extends Kind>(kind: K, text: string, candidates: readonly Registered<K>[]): Resolved<K> {
  const spec = parseSpec(text);
  const entry = candidates.find(({ contribution }) => contribution.name === spec.name);
  if (!entry) {
    const known = candidates.map(({ contribution }) => contribution.name).join(", ") || "none";
    throw new RegrainError(
      `unknown-${kind}`,
      `There is no ${kind} "${spec.name}". The known ones are: ${known}. ${howToAdd(kind, spec.name)}`,
    );
  }
  const declared = { ...(entry.contribution as Contribution).options, ...(kind === "analysis" && ANALYSIS_OPTIONS) };
  const options = decodeOptions(spec, declared, kind === "model" ? MODEL_KEYS : []);
  return { ...entry, spec: text, options };
}

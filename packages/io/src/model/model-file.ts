import type { Fit, Parameters, SavedModel } from "@regrain/core";
import * as t from "io-ts";

export const FORMAT = "regrain-model";
export const FORMAT_VERSION = 1;

// JSON has no infinite numbers, and an interval may have no upper end.
const parameters = t.record(t.string, t.union([t.number, t.keyof({ Infinity: null, "-Infinity": null, NaN: null })]));

/** The keys of model.json, but for its long lists. */
export const headCodec = t.intersection([
  t.type({
    spec: t.string,
    plugin: t.type({ name: t.string, version: t.string }),
    split: t.union([t.string, t.null]),
    fit: t.intersection([
      t.type({ parameters }),
      t.partial({ settings: t.record(t.string, t.string), interval: t.type({ lower: parameters, upper: parameters }) }),
    ]),
    nodes: t.number,
    directed: t.boolean,
    selfLoops: t.boolean,
    totalStrength: t.number,
  }),
  t.partial({ groups: t.number, coarseLinks: t.number, links: t.number }),
]);

export type Head = t.TypeOf<typeof headCodec>;

export type List = Float64Array | Int32Array | readonly string[];

export function headOf({ spec, plugin, split, fit, given }: SavedModel): Head {
  const { size: nodes, directed, selfLoops, totalStrength } = given.layer;
  const { partition, coarseLinks, links } = given;
  const shape = { nodes, directed, selfLoops, totalStrength, groups: partition?.groups, coarseLinks, links };
  return { spec, plugin: { name: plugin.name, version: plugin.version }, split, fit, ...shape };
}

export function listsOf({ ids, groupNames, given }: SavedModel): Record<string, List | undefined> {
  const { directed, strength } = given.layer;
  return {
    ids,
    ...(directed ? { strengthOut: strength.out, strengthIn: strength.in } : { strength: strength.out }),
    groupNames,
    groupOf: given.partition?.groupOf,
    coarseSource: given.coarseFlows?.source,
    coarseTarget: given.coarseFlows?.target,
    coarseFlow: given.coarseFlows?.weight,
  };
}

export function fitOf({ parameters, settings, interval }: Head["fit"]): Fit {
  const numbers = (values: Head["fit"]["parameters"]): Parameters =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Number(value)]));
  return {
    parameters: numbers(parameters),
    ...(settings && { settings }),
    ...(interval && { interval: { lower: numbers(interval.lower), upper: numbers(interval.upper) } }),
  };
}

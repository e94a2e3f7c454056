import type { Fit, Links, Parameters, SavedModel } from "@regrain/core";
import * as t from "io-ts";

export const FORMAT = "regrain-model";
/** The newest version. A model that version 1 can express is written as that, so that earlier releases open it. */
export const FORMAT_VERSION = 2;

// JSON has no infinite numbers, and an interval may have no upper end.
const parameters = t.record(t.string, t.union([t.number, t.keyof({ Infinity: null, "-Infinity": null, NaN: null })]));

const names = t.array(t.string);

/** The keys of model.json, but for its long lists. */
export const headCodec = t.intersection([
  t.type({
    spec: t.string,
    plugin: t.type({ name: t.string, version: t.string }),
    split: t.union([t.string, t.null]),
    fit: t.intersection([
      t.type({ parameters }),
      t.partial({
        settings: t.record(t.string, t.string),
        interval: t.type({ lower: parameters, upper: parameters }),
        linkRange: t.tuple([t.number, t.number]),
        notes: t.array(t.string),
      }),
    ]),
    nodes: t.number,
    directed: t.boolean,
    selfLoops: t.boolean,
    totalStrength: t.number,
  }),
  t.partial({
    groups: t.number,
    coarseLinks: t.number,
    links: t.number,
    arrays: names,
    numberColumns: names,
    textColumns: names,
  }),
]);

export type Head = t.TypeOf<typeof headCodec>;

export type List = Float64Array | Int32Array | readonly string[];

export function headOf({ spec, plugin, split, fit: { arrays, ...fit }, given }: SavedModel): Head {
  const { size: nodes, directed, selfLoops, totalStrength } = given.layer;
  const { partition, coarseLinks, links, columns } = given;
  const shape = { nodes, directed, selfLoops, totalStrength, groups: partition?.groups, coarseLinks, links };
  const [arrayNames, numberColumns, textColumns] = [arrays, columns?.numbers, columns?.texts].map(
    (set) => set && Object.keys(set),
  );
  const saved = {
    ...fit,
    linkRange: fit.linkRange && ([...fit.linkRange] as [number, number]),
    notes: fit.notes && [...fit.notes],
  };
  return {
    spec,
    plugin: { name: plugin.name, version: plugin.version },
    split,
    fit: saved,
    ...shape,
    arrays: arrayNames,
    numberColumns,
    textColumns,
  };
}

export function listsOf(model: SavedModel): Record<string, List | undefined> {
  const { ids, names, groupNames, groupLabels, given } = model;
  const { directed, strength } = given.layer;
  return {
    ids,
    names,
    ...(directed ? { strengthOut: strength.out, strengthIn: strength.in } : { strength: strength.out }),
    groupNames,
    groupLabels,
    groupOf: given.partition?.groupOf,
    coarseSource: given.coarseFlows?.source,
    coarseTarget: given.coarseFlows?.target,
    coarseFlow: given.coarseFlows?.weight,
    ...newerListsOf(model),
  };
}

export function versionOf(model: SavedModel): number {
  const { arrays, linkRange, notes } = model.fit;
  return [arrays, linkRange, notes, model.given.columns, ...Object.values(newerListsOf(model))].some(Boolean) ? 2 : 1;
}

/** The lists of version 2. Those that a model names are numbered, and the head has their names. */
function newerListsOf({ fit, given }: SavedModel): Record<string, List | undefined> {
  const { places, columns, degrees, layer } = given;
  const numbered = (prefix: string, lists: Readonly<Record<string, List>> = {}): Record<string, List> =>
    Object.fromEntries(Object.values(lists).map((list, at) => [`${prefix}${at}`, list]));
  const pairs = (prefix: string, links?: Partial<Links>): Record<string, List | undefined> => ({
    [`${prefix}Source`]: links?.source,
    [`${prefix}Target`]: links?.target,
    [`${prefix}Flow`]: links?.weight,
  });
  return {
    ...places,
    ...(layer.directed ? { degreeOut: degrees?.out, degreeIn: degrees?.in } : { degree: degrees?.out }),
    ...pairs("unknown", given.unknownCells),
    ...pairs("known", given.knownPairs),
    ...pairs("purchase", given.purchases),
    ...pairs("sale", given.sales),
    ...numbered("numberColumn", columns?.numbers),
    ...numbered("textColumn", columns?.texts),
    ...numbered("array", fit.arrays),
  };
}

export function fitOf({ parameters, settings, interval, linkRange, notes }: Head["fit"]): Fit {
  const numbers = (values: Head["fit"]["parameters"]): Parameters =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Number(value)]));
  return {
    parameters: numbers(parameters),
    ...(settings && { settings }),
    ...(interval && { interval: { lower: numbers(interval.lower), upper: numbers(interval.upper) } }),
    ...(linkRange && { linkRange }),
    ...(notes && { notes }),
  };
}

import { codecs } from "@regrain/core";
import { readOptionsCodec } from "@regrain/io";
import * as t from "io-ts";

export const CONFIG_VERSION = 1;

const list = t.array(t.string, "a list of text");
export const count = codecs.integer(0);
export const integer = codecs.integer();

const required = t.type({ edges: t.string }, "a map of keys such as edges and aggregations");
const optional = t.partial({
  $schema: t.string,
  version: t.literal(CONFIG_VERSION),
  aggregations: list,
  nodes: t.string,
  distances: t.string,
  split: t.string,
  directed: t.boolean,
  selfLoops: t.boolean,
  targets: list,
  models: list,
  predictions: t.record(t.string, t.string, "a map from names to files"),
  metrics: list,
  reveal: list,
  analyses: list,
  baseline: t.string,
  samples: count,
  seed: integer,
  // YAML reads an unquoted year as a number.
  feature: t.array(t.union([t.string, t.number], "text or a number"), "a list of names"),
  plugins: list,
  read: readOptionsCodec,
  out: t.string,
  format: t.keyof({ csv: null, parquet: null }),
});

export const configCodec = t.intersection([required, optional]);

export type Config = t.TypeOf<typeof configCodec>;

export const KEY_DESCRIPTIONS: Readonly<Record<keyof Config, string>> = {
  $schema: "Where an editor finds this schema.",
  version: "The version of this file's format.",
  edges: "The true network: source, target, value.",
  aggregations: "The coarse layers, such as ultrametric:800, sbi:2, prefix:3 or column:state. Some models need none.",
  nodes: "The nodes' ids and attributes.",
  distances: "Distances: source, target, km.",
  split: "A column whose values are networks of their own.",
  directed: "Keep the direction of flows.",
  selfLoops: "Let a node link to itself.",
  targets: "The layers to score on; nodes is the input's own, and the default.",
  models: "By default wmsm and cremb.",
  predictions: "Files of source, target, probability, expected_weight to score beside the models, by name.",
  metrics: "By default all scalar metrics.",
  reveal: "Scraps of the truth for the models: count, degrees:N, flows:SHARE, purchases or sales.",
  analyses: "Stress tests to compare between each model and the true network, such as debtrank.",
  baseline: "The model to compare the others with; by default cremb, if it is run.",
  samples: "Samples for clustering profiles, by default 300, and for analyses, by default 200.",
  seed: "Of all random draws; by default 12345.",
  feature: "The split, aggregation and target that the report draws in detail.",
  plugins: "Plugin files or installed packages to load.",
  read: "How to read the input files: the reading flags, in camelCase.",
  out: "The folder for the report and the tables.",
  format: "The format of the tables.",
};

import { decode, type Grouping, type Layer, type Links, pairCount, RegrainError, type SavedModel } from "@regrain/core";
import { isLeft } from "fp-ts/lib/Either.js";
import { arraysOf, furtherKnowledge } from "./further-lists.js";
import { CURE, isCount, Lists } from "./lists.js";
import { fitOf, type Head, headCodec } from "./model-file.js";

// Far above the rounding of a plain sum of 10⁷ strengths.
const SUM_TOLERANCE = 1e-9;

/** Checks a parsed model.json in depth, so that no plugin meets an index out of range. */
export function buildModel(file: Readonly<Record<string, unknown>>, name: string): SavedModel {
  const decoded = decode(headCodec, file, "bad-model", `${name} is damaged`);
  if (isLeft(decoded)) throw new RegrainError("bad-model", `${decoded.left.message} ${CURE}`);
  const head = decoded.right;
  const { spec, plugin, split, groups, coarseLinks, links } = head;
  const lists = new Lists(file, name);
  const layer = layerOf(head, lists);
  const fit = { ...fitOf(head.fit), ...arraysOf(head, lists) };
  lists.check(!Object.values(fit.parameters).some(Number.isNaN), "a parameter is not a number");
  lists.check(links === undefined || (links >= 0 && links <= pairCount(layer)), "links is out of range");
  lists.check(coarseLinks === undefined || (coarseLinks >= 0 && coarseLinks < Infinity), "coarseLinks is out of range");
  const given = {
    layer,
    ...(lists.has("groups", "groupOf") && { partition: partitionOf(head, lists) }),
    ...(coarseLinks !== undefined && { coarseLinks }),
    ...(lists.has("coarseSource", "coarseTarget", "coarseFlow") && { coarseFlows: flowsOf(head, lists) }),
    ...(links !== undefined && { links }),
    ...furtherKnowledge(head, lists),
  };
  const groupNames = lists.has("groupNames") && { groupNames: lists.names("groupNames", groups) };
  const labels = ["names", "groupLabels"]
    .filter((key) => lists.has(key))
    .map((key) => [key, lists.texts(key, layer.size)]);
  return {
    spec,
    plugin,
    split,
    fit,
    given,
    ids: lists.names("ids", layer.size),
    ...groupNames,
    ...Object.fromEntries(labels),
  };
}

function layerOf({ nodes, directed, selfLoops, totalStrength }: Head, lists: Lists): Layer {
  const out = lists.amounts(directed ? "strengthOut" : "strength", nodes);
  const sum = out.reduce((total, value) => total + value, 0);
  const agrees = Math.abs(sum - totalStrength) <= SUM_TOLERANCE * sum;
  lists.check(agrees, `the strengths add up to ${sum}, but totalStrength is ${totalStrength}`);
  const strength = { out, in: directed ? lists.amounts("strengthIn", nodes) : out };
  return { size: nodes, directed, selfLoops, strength, totalStrength };
}

function partitionOf({ nodes, groups = -1 }: Head, lists: Lists): Grouping {
  lists.check(isCount(groups, nodes), "groups must be a whole number, and at most the number of nodes");
  const groupOf = lists.indexes("groupOf", nodes, groups);
  const filled = new Uint8Array(groups);
  for (const group of groupOf) filled[group] = 1;
  lists.check(!filled.includes(0), `group ${filled.indexOf(0)} has no node`);
  return { groups, groupOf };
}

function flowsOf({ nodes, groups = nodes, directed }: Head, lists: Lists): Links {
  const weight = lists.amounts("coarseFlow");
  const source = lists.indexes("coarseSource", weight.length, groups);
  const target = lists.indexes("coarseTarget", weight.length, groups);
  const pairs = weight.map((_, at) => {
    const [from, to] = [source[at], target[at]];
    return directed || from <= to ? from * groups + to : to * groups + from;
  });
  const distinct = pairs.sort().every((pair, at) => pair !== pairs[at + 1]);
  lists.check(distinct, "a pair of groups has two coarse flows");
  return { source, target, weight };
}

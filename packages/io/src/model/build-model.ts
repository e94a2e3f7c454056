import {
  decode,
  type Grouping,
  type Layer,
  type Links,
  nameSome,
  pairCount,
  RegrainError,
  type SavedModel,
} from "@regrain/core";
import { isLeft } from "fp-ts/lib/Either.js";
import { fitOf, type Head, headCodec } from "./model-file.js";

const CURE = "Restore it, or run `regrain reconstruct` again.";
// Far above the rounding of a plain sum of 10⁷ strengths.
const SUM_TOLERANCE = 1e-9;

export function damaged(name: string, problem: string): RegrainError {
  return new RegrainError("bad-model", `${name} is damaged: ${problem}. ${CURE}`);
}

/** The long lists of a parsed file. They are checked in plain loops, as a codec would keep a record of each item. */
class Lists {
  private readonly file: Readonly<Record<string, unknown>>;
  private readonly name: string;

  constructor(file: Readonly<Record<string, unknown>>, name: string) {
    this.file = file;
    this.name = name;
  }

  check(holds: boolean, problem: string): void {
    if (!holds) throw damaged(this.name, problem);
  }

  has(...keys: string[]): boolean {
    return keys.some((key) => this.file[key] !== undefined);
  }

  names(key: string, length?: number): string[] {
    const names = this.list<string>(key, length, "text", (item) => typeof item === "string");
    // Regrain saves names in sorted order, which shows at no cost that they differ.
    const sorted = names.every((name, at) => at === 0 || names[at - 1] < name) ? names : names.toSorted();
    const repeated = sorted.filter((name, at) => name === sorted[at + 1]);
    this.check(repeated.length === 0, `${key} repeats ${nameSome(repeated)}`);
    return names;
  }

  amounts(key: string, length?: number): Float64Array {
    const isAmount = (item: unknown): boolean => typeof item === "number" && item >= 0 && item < Infinity;
    return new Float64Array(this.list<number>(key, length, "a number from 0 up", isAmount));
  }

  indexes(key: string, length: number, bound: number): Int32Array {
    const isIndex = (item: unknown): boolean => isCount(item, bound - 1);
    return new Int32Array(this.list<number>(key, length, `a whole number below ${bound}`, isIndex));
  }

  private list<T>(key: string, length: number | undefined, wanted: string, accepts: (item: unknown) => boolean): T[] {
    const list = this.file[key];
    if (!Array.isArray(list)) throw damaged(this.name, `${key} must be a list`);
    this.check(list.length === (length ?? list.length), `${key} has ${list.length} items, and must have ${length}`);
    const wrong = list.findIndex((item) => !accepts(item));
    this.check(wrong < 0, `${key}[${wrong}] must be ${wanted}`);
    return list;
  }
}

function isCount(value: unknown, most: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most;
}

/** Checks a parsed model.json in depth, so that no plugin meets an index out of range. */
export function buildModel(file: Readonly<Record<string, unknown>>, name: string): SavedModel {
  const decoded = decode(headCodec, file, "bad-model", `${name} is damaged`);
  if (isLeft(decoded)) throw new RegrainError("bad-model", `${decoded.left.message} ${CURE}`);
  const head = decoded.right;
  const { spec, plugin, split, groups, coarseLinks, links } = head;
  const lists = new Lists(file, name);
  const layer = layerOf(head, lists);
  const fit = fitOf(head.fit);
  lists.check(!Object.values(fit.parameters).some(Number.isNaN), "a parameter is not a number");
  lists.check(links === undefined || (links >= 0 && links <= pairCount(layer)), "links is out of range");
  lists.check(coarseLinks === undefined || (coarseLinks >= 0 && coarseLinks < Infinity), "coarseLinks is out of range");
  const given = {
    layer,
    ...(lists.has("groups", "groupOf") && { partition: partitionOf(head, lists) }),
    ...(coarseLinks !== undefined && { coarseLinks }),
    ...(lists.has("coarseSource", "coarseTarget", "coarseFlow") && { coarseFlows: flowsOf(head, lists) }),
    ...(links !== undefined && { links }),
  };
  const groupNames = lists.has("groupNames") && { groupNames: lists.names("groupNames", groups) };
  return { spec, plugin, split, fit, given, ids: lists.names("ids", layer.size), ...groupNames };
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

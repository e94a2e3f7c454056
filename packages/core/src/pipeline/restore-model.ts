import * as t from "io-ts";
import { decode, fittedModelCodec } from "../data/codecs.js";
import { RegrainError, unwrap } from "../result.js";
import { preview } from "../text.js";
import type { FittedModel, SavedModel } from "./fitted-model.js";

const BAD_MODEL = "bad-model";
const SUBJECT = "The model is damaged";

/** What one of a model's lists holds. */
interface Items {
  readonly type: Float64ArrayConstructor | Int32ArrayConstructor;
  readonly name: string;
  accepts(value: number): boolean;
}

const NUMBERS: Items = { type: Float64Array, name: "a number", accepts: Number.isFinite };
const AMOUNTS: Items = { ...NUMBERS, name: "a number from 0 up", accepts: (value) => value >= 0 && value < Infinity };
const WITH_GAPS: Items = { ...NUMBERS, name: "a number or null", accepts: (value) => Math.abs(value) !== Infinity };

const below = (count: number): Items => ({
  type: Int32Array,
  name: `a whole number from 0 to ${count - 1}`,
  accepts: (value) => Number.isInteger(value) && value >= 0 && value < count,
});

type ListRule = readonly [path: string, items: Items, length?: number];
type Tree = Readonly<Record<string, unknown>>;

const outline = t.type(
  { given: t.type({ layer: t.type({ size: t.number, directed: t.boolean }, "an object") }, "an object") },
  "a fitted model",
);

/**
 * The model with its typed arrays, which JSON turns into objects and their NaN into null. A model that has them is
 * returned as it is. One that is malformed throws a `RegrainError`.
 */
export function restoreModel<M extends FittedModel>(model: M): M {
  if (valueAt(model, ["format"]) === "regrain-model") {
    throw new RegrainError(
      BAD_MODEL,
      "This is the content of a model.json. Read that file with readModel of @regrain/io.",
    );
  }
  const { size, directed } = unwrap(decode(outline, model, BAD_MODEL, SUBJECT)).given.layer;
  let restored: unknown = model;
  for (const rule of listRules(model, size)) restored = restoreList(restored, rule);
  if (restored !== model && !directed) restored = withOneSide(restored);
  unwrap(decode(fittedModelCodec, restored, BAD_MODEL, SUBJECT));
  return restored as M;
}

/** The same for a model whose nodes must have ids. */
export function restoreSavedModel(model: SavedModel): SavedModel {
  const restored = restoreModel(model);
  const { ids, given } = restored;
  if (!(Array.isArray(ids) && ids.length === given.layer.size && ids.every(t.string.is))) {
    throw damaged(`ids must be a list with a text for each of its ${given.layer.size} nodes`);
  }
  return restored;
}

function listRules(model: unknown, size: number): ListRule[] {
  const at = (path: string): unknown => valueAt(model, path.split("."));
  const groups = Number(at("given.partition.groups") ?? size);
  const [node, group] = [below(size), below(groups)];
  const perNode = (items: Items, ...paths: string[]): ListRule[] => paths.map((path) => [`given.${path}`, items, size]);
  const pairs = (name: string, source: Items, target: Items, weight = AMOUNTS): ListRule[] => {
    const length = lengthOf(at(`given.${name}.source`));
    return Object.entries({ source, target, weight }).map(([key, items]) => [`given.${name}.${key}`, items, length]);
  };
  return [
    ...perNode(AMOUNTS, "layer.strength.out", "layer.strength.in"),
    ...perNode(group, "partition.groupOf"),
    ...perNode(NUMBERS, "places.lat", "places.lon"),
    ...perNode(WITH_GAPS, "degrees.out", "degrees.in", "columns.numbers.*"),
    ["given.places.km", AMOUNTS, (size * (size - 1)) / 2],
    ...pairs("coarseFlows", group, group),
    ...pairs("unknownCells", group, group),
    ...pairs("knownPairs", node, node, WITH_GAPS),
    ...pairs("purchases", group, node),
    ...pairs("sales", node, group),
    ["fit.arrays.*", NUMBERS],
  ];
}

function restoreList(model: unknown, [path, items, length]: ListRule): unknown {
  return replaceAt(model, path.split("."), [], (list, place) => {
    const found = lengthOf(list);
    if (found === undefined) throw damaged(`${place} must be a list; found ${preview(list)}`);
    if (found !== (length ?? found)) throw damaged(`${place} must have ${length} items; found ${found}`);
    if (list instanceof items.type) return list;
    const typed = new items.type(found);
    for (let at = 0; at < found; at++) {
      const item = (list as Tree)[at];
      const value = item === null ? Number.NaN : item;
      if (typeof value !== "number" || !items.accepts(value)) {
        throw damaged(`${place}[${at}] must be ${items.name}; found ${preview(item)}`);
      }
      typed[at] = value;
    }
    return typed;
  });
}

/** In an undirected layer, both sides are one array. */
function withOneSide(model: unknown): unknown {
  const join = (sides: unknown): unknown => ({ out: valueAt(sides, ["out"]), in: valueAt(sides, ["out"]) });
  return replaceAt(replaceAt(model, ["given", "layer", "strength"], [], join), ["given", "degrees"], [], join);
}

function lengthOf(list: unknown): number | undefined {
  if (!isTree(list)) return undefined;
  return typeof list.length === "number" ? list.length : Object.keys(list).length;
}

function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null;
}

function valueAt(tree: unknown, path: readonly string[]): unknown {
  return path.reduce((inner, key) => (isTree(inner) ? inner[key] : undefined), tree);
}

/** Copies only what changes. In a path, * stands for every key; what is absent stays so. */
function replaceAt(
  tree: unknown,
  [step, ...rest]: readonly string[],
  passed: readonly string[],
  replace: (value: unknown, place: string) => unknown,
): unknown {
  if (tree === undefined) return tree;
  if (step === undefined) return replace(tree, passed.join("."));
  if (!isTree(tree)) return tree;
  const changes = (step === "*" ? Object.keys(tree) : [step])
    .map((key) => [key, replaceAt(tree[key], rest, [...passed, key], replace)] as const)
    .filter(([key, value]) => !Object.is(value, tree[key]));
  return changes.length > 0 ? { ...tree, ...Object.fromEntries(changes) } : tree;
}

function damaged(problem: string): RegrainError {
  return new RegrainError(BAD_MODEL, `${SUBJECT}: ${problem}.`);
}

// What version 2 of model.json adds.
import type { Fit, Knowledge, Links, NodeValues, Pairs, Places } from "@regrain/core";
import type { Lists } from "./lists.js";
import type { Head } from "./model-file.js";

export function arraysOf({ arrays }: Head, lists: Lists): Pick<Fit, "arrays"> {
  return arrays ? { arrays: byName(arrays, (at) => lists.numbers(`array${at}`)) } : {};
}

export function furtherKnowledge(head: Head, lists: Lists): Partial<Knowledge> {
  const { nodes, groups = 0, numberColumns, textColumns } = head;
  const has = (prefix: string): boolean => lists.has(`${prefix}Source`, `${prefix}Target`, `${prefix}Flow`);
  const pairs = (prefix: string, sources: number, targets: number): Pairs => {
    const source = lists.indexes(`${prefix}Source`, undefined, sources);
    return { source, target: lists.indexes(`${prefix}Target`, source.length, targets) };
  };
  const flows = (prefix: string, sources: number, targets: number): Links => {
    const ends = pairs(prefix, sources, targets);
    const [key, { length }] = [`${prefix}Flow`, ends.source];
    return { ...ends, weight: prefix === "known" ? lists.someNumbers(key, length, 0) : lists.amounts(key, length) };
  };
  const columns = (numberColumns || textColumns) && {
    numbers: byName(numberColumns ?? [], (at) => lists.someNumbers(`numberColumn${at}`, nodes, -Infinity)),
    texts: byName(textColumns ?? [], (at) => lists.texts(`textColumn${at}`, nodes)),
  };
  return {
    ...(lists.has("lat", "lon", "km") && { places: placesOf(head, lists) }),
    ...(columns && { columns }),
    ...(has("unknown") && { unknownCells: pairs("unknown", groups, groups) }),
    ...(has("known") && { knownPairs: flows("known", nodes, nodes) }),
    ...(lists.has("degree", "degreeOut", "degreeIn") && { degrees: degreesOf(head, lists) }),
    ...(has("purchase") && { purchases: flows("purchase", groups, nodes) }),
    ...(has("sale") && { sales: flows("sale", nodes, groups) }),
  };
}

function placesOf({ nodes }: Head, lists: Lists): Places {
  if (lists.has("km")) return { km: lists.amounts("km", (nodes * (nodes - 1)) / 2) };
  return { lat: lists.numbers("lat", nodes), lon: lists.numbers("lon", nodes) };
}

function degreesOf({ nodes, directed }: Head, lists: Lists): NodeValues {
  const out = lists.someNumbers(directed ? "degreeOut" : "degree", nodes, 0);
  return { out, in: directed ? lists.someNumbers("degreeIn", nodes, 0) : out };
}

function byName<T>(names: readonly string[], read: (at: number) => T): Record<string, T> {
  return Object.fromEntries(names.map((name, at) => [name, read(at)]));
}

import type { Shape } from "./layer.js";
import type { Links } from "./tables.js";

/** Renumbers the ends of `links` and adds up those that then coincide, in O(N + L). Zero weights are left out. */
export function mergeLinks(links: Links, numberOf: Int32Array, { size, directed, selfLoops }: Shape): Links {
  const source = new Int32Array(links.weight.length);
  const target = new Int32Array(links.weight.length);
  const kept = new Int32Array(links.weight.length);
  let count = 0;
  for (let row = 0; row < kept.length; row++) {
    const from = numberOf[links.source[row]];
    const to = numberOf[links.target[row]];
    source[row] = directed ? from : Math.min(from, to);
    target[row] = directed ? to : Math.max(from, to);
    if (links.weight[row] > 0 && (selfLoops || from !== to)) kept[count++] = row;
  }
  const rows = sortByKey(sortByKey(kept.subarray(0, count), target, size), source, size, kept);

  const startsPair = (at: number): boolean =>
    at === 0 || source[rows[at]] !== source[rows[at - 1]] || target[rows[at]] !== target[rows[at - 1]];
  let pairs = 0;
  for (let at = 0; at < count; at++) if (startsPair(at)) pairs++;

  const merged = { source: new Int32Array(pairs), target: new Int32Array(pairs), weight: new Float64Array(pairs) };
  for (let at = 0, pair = -1; at < count; at++) {
    if (startsPair(at)) {
      merged.source[++pair] = source[rows[at]];
      merged.target[pair] = target[rows[at]];
    }
    merged.weight[pair] += links.weight[rows[at]];
  }
  return merged;
}

/** A stable counting sort. */
function sortByKey(rows: Int32Array, key: Int32Array, keys: number, sorted = new Int32Array(rows.length)): Int32Array {
  const next = new Int32Array(keys + 1);
  for (let at = 0; at < rows.length; at++) next[key[rows[at]] + 1]++;
  for (let value = 0; value < keys; value++) next[value + 1] += next[value];
  for (let at = 0; at < rows.length; at++) sorted[next[key[rows[at]]]++] = rows[at];
  return sorted;
}

export function joinLinks(first: Links, second: Links): Links {
  return {
    source: Int32Array.from([...first.source, ...second.source]),
    target: Int32Array.from([...first.target, ...second.target]),
    weight: Float64Array.from([...first.weight, ...second.weight]),
  };
}

import { type EdgeTable, formatNumber } from "@regrain/core";
import { quote } from "./cell-text.js";
import { filterPairs } from "./pair-collector.js";
import { eachWithFirst, nearlyEqual } from "./pair-order.js";
import type { TableFile } from "./table-file.js";

// A few one-sided rows should not hide that a file lists its pairs twice.
const MIRRORED_SHARE = 0.9;

/** Warns of an undirected table that lists its pairs in both directions, or counts each once if asked to. */
export function settleMirrored(file: TableFile, table: EdgeTable, scope: string): EdgeTable {
  const { directed, mirrored } = file.options;
  if (directed && mirrored === "once") {
    throw file.fault("bad-option", null, "--mirrored once is for undirected networks. Leave out that or --directed.");
  }
  if (directed || mirrored === "sum" || (mirrored === undefined && !mayBeMirrored(table))) return table;

  const { ids, source, target, weight } = table;
  // At each pair's first row: the flow in that row's direction, and the flow back.
  const forth = new Float64Array(weight.length);
  const back = new Float64Array(weight.length);
  eachWithFirst(table, (row, first) => {
    (source[row] === source[first] ? forth : back)[first] += weight[row];
  });
  let [pairs, twice] = [0, 0];
  for (let row = 0; row < weight.length; row++) {
    if (source[row] === target[row] || forth[row] + back[row] === 0) continue;
    pairs++;
    if (nearlyEqual(forth[row], back[row])) twice++;
    else if (mirrored === "once" && forth[row] > 0 && back[row] > 0) {
      const flows = `${quote(ids[source[row]])} to ${quote(ids[target[row]])} is ${forth[row]}, but the flow back is ${back[row]}`;
      throw file.fault("not-mirrored", null, `${scope}${flows}. Leave out --mirrored once, and the two are added up.`);
    }
  }
  if (mirrored === "once") {
    for (let row = 0; row < weight.length; row++) weight[row] = Math.max(forth[row], back[row]);
    return filterPairs(table, (row) => weight[row] > 0);
  }
  if (twice > 0 && twice >= MIRRORED_SHARE * pairs) {
    file.warn(
      "mirrored-pairs",
      null,
      `${scope}${formatNumber(twice)} of ${formatNumber(pairs)} pairs stand in both directions with equal values, ` +
        "which are added up and so doubled. Give --mirrored once to count each pair once, --mirrored sum to add " +
        "them without this warning, or --directed.",
    );
  }
  return table;
}

/** One cheap pass that clears most tables: in a mirrored one, nodes send in about as many rows as they receive. */
function mayBeMirrored({ ids, source, target, weight }: EdgeTable): boolean {
  const balance = new Int32Array(ids.length);
  for (let row = 0; row < source.length; row++) {
    if (weight[row] === 0) continue;
    balance[source[row]]++;
    balance[target[row]]--;
  }
  return balance.reduce((sum, surplus) => sum + Math.abs(surplus), 0) <= source.length / 2;
}

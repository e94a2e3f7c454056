import { type EdgeTable, formatNumber } from "@regrain/core";
import { quote } from "../table/cell-text.js";
import { eachWithFirst, filterPairs, nearlyEqual } from "../table/pairs.js";
import type { TableFile } from "../table/table-file.js";

// A few one-sided rows should not hide that a file lists its pairs twice.
const MIRRORED_SHARE = 0.9;
/** A table of 2¹⁸ bytes stays in the processor's cache. */
const SAMPLE_BITS = 18;

/** Warns of an undirected table that lists its pairs in both directions, or counts each once if asked to. */
export function settleMirrored(file: TableFile, table: EdgeTable, scope: string): EdgeTable {
  const { directed, mirrored } = file.options;
  const once = mirrored === "once" || mirrored === "half";
  if (directed && once) {
    throw file.fault(
      "bad-option",
      null,
      `--mirrored ${mirrored} is for undirected networks. Leave out that or --directed.`,
    );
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
    if (source[row] === target[row] || !(forth[row] + back[row] > 0)) continue;
    pairs++;
    if (nearlyEqual(forth[row], back[row])) twice++;
    else if (once && forth[row] > 0 && back[row] > 0) {
      const flows = `${quote(ids[source[row]])} to ${quote(ids[target[row]])} is ${forth[row]}, but the flow back is ${back[row]}`;
      throw file.fault(
        "not-mirrored",
        null,
        `${scope}${flows}. Leave out --mirrored ${mirrored}, and the two are added up.`,
      );
    }
  }
  if (once) {
    // X + Xᵀ has each inner flow twice in one cell.
    const loopShare = mirrored === "half" ? 0.5 : 1;
    for (let row = 0; row < weight.length; row++) {
      // A cell that is withheld on one side only is told by the other.
      const value = Math.max(forth[row] || 0, back[row] || 0) || forth[row] + back[row];
      weight[row] = value * (source[row] === target[row] ? loopShare : 1);
    }
    return filterPairs(table, (row) => weight[row] !== 0);
  }
  if (twice > 0 && twice >= MIRRORED_SHARE * pairs) {
    const hasLoops = weight.some((value, row) => value > 0 && source[row] === target[row]);
    const half = hasLoops ? "--mirrored half if the diagonal also holds twice the inner flow, " : "";
    file.warn(
      "mirrored-pairs",
      null,
      `${scope}${formatNumber(twice)} of ${formatNumber(pairs)} pairs stand in both directions with equal values, ` +
        `which are added up and so doubled. Give --mirrored once to count each pair once, ${half}--mirrored sum to ` +
        "add them without this warning, or --directed.",
    );
  }
  return table;
}

/**
 * One cheap pass that clears most tables. Each row adds 1 to a cell that is hashed from its pair, or −1 if it runs
 * the other way. Mirrored rows cancel; of the others, few do. A large table is judged by a sample of its pairs.
 */
function mayBeMirrored({ source, target, weight }: EdgeTable): boolean {
  const bits = Math.ceil(Math.log2(weight.length + 2)) + 1;
  const balance = new Int8Array(2 ** Math.min(bits, SAMPLE_BITS));
  let sampled = 0;
  for (let row = 0; row < source.length; row++) {
    const lower = Math.min(source[row], target[row]);
    const upper = Math.max(source[row], target[row]);
    const cell = Math.imul(Math.imul(lower, 0x9e3779b1) ^ upper, 0x85ebca6b) >>> (32 - bits);
    if (cell >= balance.length) continue;
    sampled++;
    if (weight[row] !== 0) balance[cell] += Math.sign(target[row] - source[row]);
  }
  let unmatched = 0;
  for (let cell = 0; cell < balance.length; cell++) unmatched += Math.abs(balance[cell]);
  return unmatched <= sampled / 2;
}

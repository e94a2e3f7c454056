/** The nodes with a positive value, largest first; ties stay in node order. */
export interface Ranking {
  readonly nodes: Int32Array;
  readonly values: Float64Array;
}

const RADIX_SIZE = 256;
const BITS = 11;
const MASK = (1 << BITS) - 1;
const LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

export function rankPositive(values: Float64Array): Ranking {
  const positive = new Int32Array(values.length);
  let count = 0;
  for (let node = 0; node < values.length; node++) if (values[node] > 0) positive[count++] = node;
  const byValue = (a: number, b: number): number => values[b] - values[a] || a - b;
  const unsorted = positive.subarray(0, count);
  const nodes = count < RADIX_SIZE ? unsorted.sort(byValue) : radixSort(unsorted, values);
  const sorted = new Float64Array(count);
  for (let rank = 0; rank < count; rank++) sorted[rank] = values[nodes[rank]];
  return { nodes, values: sorted };
}

// Positive doubles order as their bits do. Keys travel with their nodes, since looking them up would miss the cache.
function radixSort(unsorted: Int32Array, values: Float64Array): Int32Array {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const count = unsorted.length;
  let [nodes, spareNodes]: Int32Array[] = [unsorted, new Int32Array(count)];
  let [keys, spareKeys] = [new Int32Array(count), new Int32Array(count)];
  for (const word of LITTLE_ENDIAN ? [0, 1] : [1, 0]) {
    for (let at = 0; at < count; at++) keys[at] = ~words[2 * nodes[at] + word];
    for (let shift = 0; shift < 32; shift += BITS) {
      distribute(keys, nodes, shift, spareKeys, spareNodes);
      [nodes, spareNodes, keys, spareKeys] = [spareNodes, nodes, spareKeys, keys];
    }
  }
  return nodes;
}

function distribute(keys: Int32Array, nodes: Int32Array, shift: number, toKeys: Int32Array, toNodes: Int32Array): void {
  const next = new Int32Array(MASK + 2);
  for (let at = 0; at < keys.length; at++) next[((keys[at] >>> shift) & MASK) + 1]++;
  for (let digit = 0; digit <= MASK; digit++) next[digit + 1] += next[digit];
  for (let at = 0; at < keys.length; at++) {
    const to = next[(keys[at] >>> shift) & MASK]++;
    toKeys[to] = keys[at];
    toNodes[to] = nodes[at];
  }
}

/** The first place in [start, end) of a falling array with a value below `bar`, or `end`. */
export function firstBelow(falling: Float64Array, bar: number, start: number, end: number): number {
  let [low, high] = [start, end];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (falling[middle] < bar) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The nodes with a positive value, largest first; ties stay in node order. */
export interface Ranking {
  readonly nodes: Int32Array;
  readonly values: Float64Array;
}

const RADIX_SIZE = 256;
const BITS = 11;
const MASK = (1 << BITS) - 1;
/** Which half of a double holds its exponent: the second on a little-endian machine. */
const HIGH_WORD = new Uint8Array(Uint16Array.of(1).buffer)[0];

export function rankPositive(values: Float64Array): Ranking {
  const nodes = nodesFrom(values, Number.MIN_VALUE);
  if (nodes.length < RADIX_SIZE) sortByValue(nodes, values);
  else radixSort(nodes, values, HIGH_WORD);
  const sorted = gathered(values, nodes);
  settleRuns(nodes, sorted, values);
  return { nodes, values: sorted };
}

/** The first `count` nodes of `rankPositive`, without ranking the others. */
export function rankFirst(values: Float64Array, count: number): Int32Array {
  // The largest of every so many values lie no higher than those of all, and so rule out most of the rest.
  const stride = Math.floor(Math.sqrt(values.length / count));
  if (!(stride > 1 && count > 0)) return rankPositive(values).nodes.subarray(0, count);
  const high = nodesFrom(values, rankPositive(everyNth(values, stride)).values[count - 1] ?? Number.MIN_VALUE);
  return rankPositive(gathered(values, high))
    .nodes.subarray(0, count)
    .map((place) => high[place]);
}

function everyNth(values: Float64Array, stride: number): Float64Array {
  const some = new Float64Array(Math.floor(values.length / stride));
  for (let at = 0; at < some.length; at++) some[at] = values[at * stride];
  return some;
}

function nodesFrom(values: Float64Array, least: number): Int32Array {
  const nodes = new Int32Array(values.length);
  let count = 0;
  for (let node = 0; node < values.length; node++) if (values[node] >= least) nodes[count++] = node;
  return nodes.subarray(0, count);
}

function gathered(values: Float64Array, nodes: Int32Array): Float64Array {
  const sorted = new Float64Array(nodes.length);
  for (let rank = 0; rank < nodes.length; rank++) sorted[rank] = values[nodes[rank]];
  return sorted;
}

function sortByValue(nodes: Int32Array, values: Float64Array): void {
  nodes.sort((a, b) => values[b] - values[a] || a - b);
}

/** Orders the runs of values that share a high word. They agree to six digits, so most runs are short or level. */
function settleRuns(nodes: Int32Array, sorted: Float64Array, values: Float64Array): void {
  const words = wordsOf(sorted);
  for (let start = 0, end = 1; start < nodes.length; start = end++) {
    let isFalling = true;
    for (; end < nodes.length && words[2 * end + HIGH_WORD] === words[2 * start + HIGH_WORD]; end++) {
      if (sorted[end] > sorted[end - 1]) isFalling = false;
    }
    if (isFalling) continue;
    if (end - start < RADIX_SIZE) insertionSort(nodes, sorted, start, end);
    else {
      const run = nodes.subarray(start, end);
      radixSort(run, values, 1 - HIGH_WORD);
      sorted.set(gathered(values, run), start);
    }
  }
}

function insertionSort(nodes: Int32Array, sorted: Float64Array, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const node = nodes[next];
    const value = sorted[next];
    let to = next;
    for (; to > start && sorted[to - 1] < value; to--) {
      nodes[to] = nodes[to - 1];
      sorted[to] = sorted[to - 1];
    }
    nodes[to] = node;
    sorted[to] = value;
  }
}

const wordsOf = (values: Float64Array): Int32Array =>
  new Int32Array(values.buffer, values.byteOffset, 2 * values.length);

// Positive doubles order as their bits do. Keys travel with their nodes, since looking them up would miss the cache.
function radixSort(nodes: Int32Array, values: Float64Array, word: number): void {
  const keys = keysOf(nodes, wordsOf(values), word);
  const [spareKeys, spareNodes] = [new Int32Array(nodes.length), new Int32Array(nodes.length)];
  distribute(keys, nodes, 0, spareKeys, spareNodes);
  distribute(spareKeys, spareNodes, BITS, keys, nodes);
  distribute(keys, nodes, 2 * BITS, spareKeys, spareNodes);
  nodes.set(spareNodes);
}

function keysOf(nodes: Int32Array, words: Int32Array, word: number): Int32Array {
  const keys = new Int32Array(nodes.length);
  for (let at = 0; at < nodes.length; at++) keys[at] = ~words[2 * nodes[at] + word];
  return keys;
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

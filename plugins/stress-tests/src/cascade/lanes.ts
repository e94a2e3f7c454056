import bytes from "#simd-bytes";
import { notSettled } from "../iteration.js";
import type { Cascade } from "./cascade.js";
import { type Channels, groupBy } from "./channels.js";

// The little that is used of the global, whose own types come only with those of the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: { sweep(...addresses: number[]): void } };
};

export const LANES = 8;

const LANE_BYTES = 8 * LANES;
const ROW_BYTES = 8;
const LINK_BYTES = 12;
const PAGE_BYTES = 65536;
const [ACTIVE, CHANGE, LOSSES] = [0, LANE_BYTES, 2 * LANE_BYTES];

let compiled: object | undefined;

/** Fails up to eight nodes, each in a scenario of its own. The loss of node i in scenario s is at `LANES` · i + s. */
export type LaneSolver = (failed: readonly number[]) => Float64Array;

export function laneSolver(cascade: Cascade): LaneSolver {
  return (cascade.rule.isLinear && allAtOnce(cascade)) || oneByOne(cascade);
}

function oneByOne(cascade: Cascade): LaneSolver {
  const losses = new Float64Array(LANES * cascade.channels.size);
  return (failed) => {
    losses.fill(0);
    for (const [lane, node] of failed.entries()) {
      cascade.run([node], () => 1);
      for (const reached of cascade.reached.view()) losses[LANES * reached + lane] = cascade.loss[reached];
    }
    return losses;
  };
}

/** Sweeps the whole network, or gives nothing where the host lacks or forbids WebAssembly SIMD. */
function allAtOnce({ channels, iteration }: Cascade): LaneSolver | undefined {
  const rows = LOSSES + LANE_BYTES * channels.size;
  const links = rows + ROW_BYTES * channels.owner.length;
  const kernel = instantiate(links + LINK_BYTES * channels.slot.length);
  if (!kernel) return undefined;
  const rowsEnd = writeRows(new DataView(kernel.buffer), channels, rows, links);
  const [active, change] = [ACTIVE, CHANGE].map((address) => new Float64Array(kernel.buffer, address, LANES));
  const losses = new Float64Array(kernel.buffer, LOSSES, LANES * channels.size);
  return (failed) => {
    losses.fill(0);
    active.fill(0).fill(1, 0, failed.length);
    for (const [lane, node] of failed.entries()) losses[LANES * node + lane] = 1;
    for (let step = 0; active.includes(1); step++) {
      if (step > iteration.maxIterations) throw notSettled(iteration);
      kernel.sweep(rows, rowsEnd, links, ACTIVE, CHANGE);
      // Each stops by itself, so that its result does not depend on its company.
      for (let lane = 0; lane < LANES; lane++) if (change[lane] <= iteration.tolerance) active[lane] = 0;
    }
    return losses;
  };
}

function instantiate(length: number): { buffer: ArrayBuffer; sweep(...addresses: number[]): void } | undefined {
  try {
    compiled ??= new WebAssembly.Module(bytes);
    const memory = new WebAssembly.Memory({ initial: Math.ceil(length / PAGE_BYTES) });
    return { buffer: memory.buffer, sweep: new WebAssembly.Instance(compiled, { env: { memory } }).exports.sweep };
  } catch {
    return undefined;
  }
}

/** One row for each slot that has channels. Rows of one length stand together, so that the processor foresees their ends. */
function writeRows(view: DataView, { size, start, slot, share, owner }: Channels, rows: number, links: number): number {
  const lengths = new Int32Array(owner.length);
  for (let channel = 0; channel < slot.length; channel++) lengths[slot[channel]]++;
  const nextLink = new Uint32Array(owner.length);
  let [row, end] = [rows, links];
  for (const one of groupBy(lengths, size + 1).order.reverse()) {
    if (lengths[one] === 0) break;
    nextLink[one] = end;
    end += LINK_BYTES * lengths[one];
    view.setUint32(row, LOSSES + LANE_BYTES * owner[one], true);
    view.setUint32(row + 4, end, true);
    row += ROW_BYTES;
  }
  for (let sender = 0; sender < size; sender++) {
    for (let channel = start[sender]; channel < start[sender + 1]; channel++) {
      view.setUint32(nextLink[slot[channel]], LOSSES + LANE_BYTES * sender, true);
      view.setFloat64(nextLink[slot[channel]] + 4, share[channel], true);
      nextLink[slot[channel]] += LINK_BYTES;
    }
  }
  return row;
}

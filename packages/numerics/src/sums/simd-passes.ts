import bytes from "#simd-bytes";
import type { Passes } from "./chebyshev.js";

type Kernel = (panels: number, depths: number, values: number, bytes: number) => void;

// The little that is used of the global, whose own types come only with those of the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Record<keyof Passes, Kernel> };
};

/** Nodes pass through the module's memory in chunks that stay in the cache. */
const CHUNK = 2048;
/** 512 KiB: two chunks, and the panels of any product of two doubles. */
const PAGES = 8;

/** The vector twin of `plainPasses`, or nothing where the host lacks or forbids WebAssembly SIMD. */
export function simdPasses(): Passes | undefined {
  try {
    return instantiate();
  } catch {
    return undefined;
  }
}

function instantiate(): Passes {
  const memory = new WebAssembly.Memory({ initial: PAGES });
  const kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports;
  const depthChunk = new Float64Array(memory.buffer, 0, CHUNK);
  const valueChunk = new Float64Array(memory.buffer, 8 * CHUNK, CHUNK);
  const panels = new Float64Array(memory.buffer, 16 * CHUNK);

  /** Runs a kernel on the chunk that begins at `start`, and gives its length. */
  const runChunk = (kernel: Kernel, depths: Float64Array, values: Float64Array | undefined, start: number): number => {
    const length = Math.min(CHUNK, depths.length - start);
    depthChunk.set(depths.subarray(start, start + length));
    if (values) valueChunk.set(values.subarray(start, start + length));
    kernel(panels.byteOffset, depthChunk.byteOffset, valueChunk.byteOffset, 8 * length);
    return length;
  };

  return {
    addMoments(moments, depths, weights): void {
      panels.set(moments);
      valueChunk.fill(1);
      for (let start = 0; start < depths.length; start += CHUNK) runChunk(kernels.addMoments, depths, weights, start);
      moments.set(panels.subarray(0, moments.length));
    },
    addInterpolated(coefficients, depths, sums): void {
      panels.set(coefficients);
      for (let start = 0; start < depths.length; start += CHUNK) {
        sums.set(valueChunk.subarray(0, runChunk(kernels.addInterpolated, depths, sums, start)), start);
      }
    },
  };
}

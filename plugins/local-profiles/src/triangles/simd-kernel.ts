import bytes from "#simd-bytes";
import { createWorkspace, type DenseKernel } from "./workspace.js";

// The little that is used of the global, whose own types come only with those of the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: { sweepNode(...numbers: number[]): void } };
};

const PAGE_BYTES = 65536;
let compiled: object | undefined;

/** The vector twin of `plainKernel`, or nothing where the host lacks or forbids WebAssembly SIMD. */
export function simdKernel(size: number): DenseKernel | undefined {
  try {
    return instantiate(size);
  } catch {
    return undefined;
  }
}

function instantiate(size: number): DenseKernel {
  compiled ??= new WebAssembly.Module(bytes);
  let memory: { buffer: ArrayBuffer } | undefined;
  const space = createWorkspace(size, (length) => {
    memory = new WebAssembly.Memory({ initial: Math.ceil(length / PAGE_BYTES) });
    return memory.buffer;
  });
  const { sweepNode } = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
  const layout = [
    space.roots.byteOffset,
    8 * space.stride,
    space.linked.byteOffset,
    space.mutual.byteOffset,
    4 * space.words,
    space.neighbours.byteOffset,
    space.paths.byteOffset,
    space.triangles.byteOffset,
    space.intensity.byteOffset,
  ];
  return {
    space,
    sweep(directed): void {
      for (let last = 2; last < size; last++) sweepNode(last, Number(directed), ...layout);
    },
  };
}
